import type { Prisma } from '@prisma/client'

import { DEMO_MEMBER, orderTotalCents } from '../../api/src/lib/common/zod'
import { db } from '../../api/src/lib/db'

import { PRODUCTS } from './catalog'

const ROLES = ['coach', 'front desk', 'treasurer']

/** Some rows for the demo member to look at. */
export const exampleRows = (): Prisma.PrismaPromise<unknown>[] => {
  const { email } = DEMO_MEMBER
  const lines = PRODUCTS.slice(0, 2).map(({ id, priceCents }, index) => ({
    productId: id,
    quantity: index + 1,
    priceCents,
  }))

  return [
    db.member.update({
      where: { email },
      data: {
        ftp: 250,
        paymentMethods: {
          create: [
            { type: 'creditCard', last4: '4242' },
            { type: 'paypal', email },
          ],
        },
        orders: {
          create: {
            street: '1 Example Street',
            city: 'Portland',
            postalCode: '97201',
            country: 'US',
            totalCents: orderTotalCents(lines),
            items: { create: lines },
          },
        },
        activities: {
          create: [
            {
              name: 'Threshold hour',
              type: 'bike',
              distance: 34_000,
              duration: 3600,
              normalizedPower: 250,
              ftp: 250,
              startTime: '2026-05-02T08:00:00Z',
              endTime: '2026-05-02T09:05:00Z',
            },
            {
              name: 'Easy run',
              type: 'run',
              distance: 5200,
              duration: 1860,
              target: { type: 'distance', meters: 5000 },
              isPrivate: true,
              startTime: '2026-05-03T16:30:00Z',
              endTime: '2026-05-03T17:02:00Z',
            },
          ],
        },
      },
    }),
    ...ROLES.map((role) => {
      const where = { email: `${role.replace(' ', '-')}@example.com` }
      const create = { ...where, name: `Example ${role}` }
      return db.userExample.upsert({ where, create, update: {} })
    }),
  ]
}
