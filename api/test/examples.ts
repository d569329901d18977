import { members } from './members'

export const JERSEY = '00000000-0000-4000-8000-000000000001'
export const BOTTLE = '00000000-0000-4000-8000-000000000002'
export const UNKNOWN = '00000000-0000-4000-8000-00000000000f'

export const card = {
  type: 'creditCard',
  cardNumber: '4242 4242-4242 4242',
  cvv: '987',
}
export const address = {
  street: '1 Elm St',
  city: 'Salem',
  postalCode: '97301',
  country: 'US',
}
export const order = {
  items: [{ productId: JERSEY, quantity: 2 }],
  shippingAddress: address,
}
export const activity = {
  name: 'Ride',
  type: 'bike',
  duration: 3600,
  startTime: '2031-03-09T10:00:00.000Z',
  endTime: '2031-03-09T11:00:00.000Z',
}

const ownOrder = (more) => ({
  data: {
    ...address,
    memberId: 'owner',
    totalCents: 9000,
    couponCode: 'SAVE10',
    items: { create: { productId: JERSEY, quantity: 2, priceCents: 5000 } },
    ...more,
  },
})

/** The scenario of every club test: the owner has one of everything. */
export const club = {
  member: members,
  product: {
    jersey: { data: { id: JERSEY, name: 'Jersey', priceCents: 5000 } },
    bottle: { data: { id: BOTTLE, name: 'Bottle', priceCents: 805 } },
  },
  coupon: { ten: { data: { code: 'SAVE10', percentOff: 10 } } },
  order: { pending: ownOrder({}), shipped: ownOrder({ status: 'shipped' }) },
  paymentMethod: {
    card: { data: { type: 'creditCard', last4: '1111', memberId: 'owner' } },
  },
  activity: {
    open: {
      data: { ...activity, normalizedPower: 200, ftp: 200, memberId: 'owner' },
    },
    secret: {
      data: {
        ...activity,
        ftp: 200,
        name: 'Secret swim',
        type: 'swim',
        isPrivate: true,
        distance: 1500,
        notes: 'Cold',
        target: { type: 'time', seconds: 60 },
        memberId: 'owner',
      },
    },
  },
}
