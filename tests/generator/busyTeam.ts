// A team's rows as they are after a year: long, large and in German.

import { acceptInvitation, graphql, invite } from '../browser/support'

import { create, join } from './people'

const CUSTOMERS = [
  'Zoë Müller',
  'Émile O’Brien',
  'Donaudampfschifffahrt Süd GmbH & Co. KG',
  'Kim',
  'Łukasz Brzęczyszczykiewicz',
  'Bäckerei Groß',
  'Northwind Traders International Holdings',
]

const SUBJECTS = [
  'Printer on the third floor takes paper from the wrong tray whenever a job has both portrait and landscape pages, since last Monday',
  'Rechnungsstellung: Mehrwertsteuer wird bei Teillieferungen doppelt ausgewiesen',
  'Cannot log in',
  'Refund for a duplicate charge',
  'Änderung der Lieferanschrift',
]

export const REPLY = `Thanks for waiting. We have looked at the logs of all three printers, and the tray is chosen by the driver and not by the device.

Please try this:
1. Remove the printer.
2. Add it again with the driver from March.

Falls das nicht hilft, kommt am Donnerstagvormittag jemand vorbei. Die Anfahrt berechnen wir nicht.`

const ROWS = 300
const day = (n) => new Date(Date.UTC(2031, 0, 1 + n)).toJSON()
const times = (length, row) => Array.from({ length }, (_, n) => row(n))

const importRows = (page, Models, rows) =>
  graphql(
    page,
    `mutation ($input: ImportInput!) { import${Models}(input: $input) { count } }`,
    { input: { rows: JSON.stringify(rows) } }
  )

/** Ada manages it, and Bob is its agent. It gives the keys of the fullest ticket and rental. */
export const fillTeam = async ([ada, bob]) => {
  await join(ada, 'Ada')
  const bobs = await join(bob, 'Bob')
  const teamId = await create(ada, 'Team', { name: 'Acme' })
  await ada.goto(`/teams/${teamId}`)
  await acceptInvitation(bob, await invite(ada, bobs), 'Acme')
  const assigneeId = (await graphql(bob, '{ profile { id } }')).profile.id

  const customers = []
  for (const [n, name] of CUSTOMERS.entries())
    customers.push(
      await create(ada, 'Customer', {
        name,
        email: `buchhaltung.${n}@example.com`,
      })
    )
  const customerOf = (n) => customers[n % customers.length]
  await importRows(
    ada,
    'Tickets',
    times(ROWS - 1, (n) => ({
      subject: SUBJECTS[n % SUBJECTS.length],
      customerId: customerOf(n),
      assigneeId: n % 5 === 2 ? null : assigneeId,
    }))
  )
  const newest = (await graphql(ada, '{ tickets(limit: 1) { id } }')).tickets[0]
    .id
  for (const n of times(ROWS - 1, (each) => each).filter(
    (each) => each % 3 === 0
  ))
    await graphql(
      ada,
      `mutation { solveTicket(id: ${newest - (ROWS - 2) + n}) { id } }`
    )
  const ticketId = await create(bob, 'Ticket', {
    subject: SUBJECTS[0],
    customerId: customers[0],
    assigneeId,
  })
  await create(bob, 'Reply', { ticketId, comment: REPLY })
  await create(ada, 'Reply', { ticketId, comment: 'That did it.' })

  const rental = (n) => ({
    number: n % 6 === 2 ? null : n + 1,
    customerId: customerOf(n),
    status: n % 6 === 2 ? 'QUOTE' : n % 2 ? 'OUT' : 'RETURNED',
    startDate: day(n),
    endDate: day(n + 9),
    total: String(((n % 11) ** 6 * 100 + 1090) / 100),
    balance: n % 10 === 9 ? '1204.9' : '0',
    site: 'Großbaustelle Hauptbahnhof, Zufahrt Nord',
    notes: REPLY,
  })
  await importRows(ada, 'Rentals', times(ROWS - 1, rental))
  const rentalId = await create(ada, 'Rental', {
    ...rental(ROWS - 1),
    status: 'QUOTE',
    lines: [
      {
        item: 'Hubarbeitsbühne, 22 m, mit Einweisung',
        quantity: 11,
        price: '18450.5',
      },
      { item: 'Ladder', quantity: 2, price: '9' },
    ],
  })
  await graphql(
    ada,
    `mutation { updateRental(id: ${rentalId}, input: { status: OUT }) { id } }`
  )
  for (const n of times(60, (each) => each))
    await create(ada, 'Deposit', {
      rentalId,
      paidOn: day(n >> 1),
      amount: `${1204 + n}.9`,
    })
  return { teamId, ticketId, rentalId }
}
