// An agency's invoices and bookings, for the tests of what a model declares.
// Ada owns the agencies Acme and Beta, and Bob works in Acme.

import * as z from 'zod'

import { KIT_MODELS } from '../src/datamodel/kitModels'
import {
  choice,
  dateOnly,
  dateTime,
  decimal,
  integer,
  list,
  optional,
  text,
  withDefault,
} from '../src/rules'

import { withApp } from './models'

const MODELS = `
  model User {
    id    String @id
    seats Seat[]
  }
  model Agency {
    id       Int       @id @default(autoincrement())
    seats    Seat[]
    clients  Client[]
    products Product[]
    invoices Invoice[]
    bookings Booking[]
  }
  model Seat {
    id       Int    @id @default(autoincrement())
    role     String @default("clerk")
    agencyId Int
    agency   Agency @relation(fields: [agencyId], references: [id], onDelete: Cascade)
    userId   String
    user     User   @relation(fields: [userId], references: [id], onDelete: Cascade)
  }
  model Client {
    id       Int       @id @default(autoincrement())
    owed     Decimal   @default(0)
    agencyId Int
    agency   Agency    @relation(fields: [agencyId], references: [id], onDelete: Cascade)
    invoices Invoice[]
  }
  model Product {
    id       Int       @id @default(autoincrement())
    agencyId Int
    agency   Agency    @relation(fields: [agencyId], references: [id], onDelete: Cascade)
    lines    Line[]
    bookings Booking[]
  }
  model Invoice {
    id        Int       @id @default(autoincrement())
    title     String
    remark    String?
    reason    String?
    status    String    @default("DRAFT")
    number    Int?
    total     Decimal   @default(0)
    paid      Decimal   @default(0)
    balance   Decimal   @default(0)
    bulky     Int       @default(0)
    dueOn     DateTime?
    createdAt DateTime  @default(now())
    agencyId  Int
    agency    Agency    @relation(fields: [agencyId], references: [id], onDelete: Cascade)
    clientId  Int?
    client    Client?   @relation(fields: [clientId], references: [id])
    lines     Line[]
    payments  Payment[]
    tags      Tag[]
  }
  model Tag {
    id       Int       @id @default(autoincrement())
    invoices Invoice[]
  }
  model Line {
    id        Int      @id @default(autoincrement())
    quantity  Int      @default(1)
    price     Decimal
    amount    Decimal  @default(0)
    productId Int?
    product   Product? @relation(fields: [productId], references: [id], onDelete: Cascade)
    invoiceId Int
    invoice   Invoice  @relation(fields: [invoiceId], references: [id], onDelete: Cascade)
  }
  model Payment {
    id        Int       @id @default(autoincrement())
    amount    Decimal
    deletedAt DateTime?
    invoiceId Int
    invoice   Invoice   @relation(fields: [invoiceId], references: [id], onDelete: Cascade)
  }
  model Booking {
    id        Int       @id @default(autoincrement())
    startsAt  DateTime
    endsAt    DateTime?
    isOff     Boolean   @default(false)
    agencyId  Int
    agency    Agency    @relation(fields: [agencyId], references: [id], onDelete: Cascade)
    productId Int
    product   Product   @relation(fields: [productId], references: [id], onDelete: Cascade)
  }
  model Letter {
    id   Int    @id @default(autoincrement())
    text String
  }
  ${Object.values(KIT_MODELS).join('')}`

const shared = { all: { colleagues: 'agency' } }

export const RULES = {
  user: { read: 'self', pick: 'colleagues' },
  agency: {
    read: 'colleagues',
    write: 'managers',
    team: { members: 'seats', person: 'user', managers: { role: 'owner' } },
  },
  seat: { read: { colleagues: 'agency' } },
  client: shared,
  tag: { all: 'loggedIn' },
  product: shared,
  booking: shared,
  invoice: { ...shared, transitions: { void: { managers: 'agency' } } },
  line: { all: { parent: 'invoice' } },
  payment: { all: { parent: 'invoice' }, softDelete: 'deletedAt' },
}

const money = (label) => decimal(label, { places: 2 })
const words = (label) => text(label, { max: 20 })

const lineFields = {
  quantity: withDefault(integer('Quantity'), 1),
  price: money('Price'),
  productId: optional(integer('Product')),
}

export const OVERPAID = 'A payment cannot exceed the balance'

export const DEFINITIONS = {
  client: {
    schema: z.object({}),
    computed: { owed: { sum: 'invoices.balance' } },
  },
  invoice: {
    schema: z.object({
      title: words('Title'),
      remark: optional(words('Remark')),
      dueOn: optional(dateOnly('Due on')),
      agencyId: optional(integer('Agency')),
      clientId: optional(integer('Client')),
      lines: list(
        'Lines',
        z.object({ id: optional(integer('Line')), ...lineFields }),
        { max: 9 }
      ),
    }),
    outputs: {
      total: money('Total'),
      status: choice('Status', ['DRAFT', 'SENT', 'VOID']),
    },
    related: { agency: ['id'], client: ['id'] },
    inline: { lines: { related: { product: ['id'] } } },
    computed: {
      balance: {
        from: ['total', 'paid'],
        value: ({ total, paid }) => total.minus(paid),
      },
      total: { sum: 'lines.amount' },
      paid: { sum: 'payments.amount' },
      bulky: { count: 'lines', where: { quantity: { gt: 5 } } },
    },
    checks: [
      {
        field: 'balance',
        valid: ({ balance }) => balance.gte(0),
        message: OVERPAID,
      },
    ],
    states: {
      field: 'status',
      frozen: { in: ['SENT', 'VOID'], with: ['lines'], except: ['remark'] },
      transitions: {
        send: {
          from: 'DRAFT',
          to: 'SENT',
          number: { column: 'number', per: 'agencyId' },
        },
        reopen: { from: 'SENT', to: 'DRAFT' },
        void: {
          from: ['SENT'],
          to: 'VOID',
          input: z.object({ reason: words('Reason') }),
        },
      },
    },
  },
  line: {
    schema: z.object({ ...lineFields, invoiceId: integer('Invoice') }),
    related: { invoice: ['title'], product: ['id'] },
    computed: {
      amount: {
        from: ['price', 'quantity'],
        value: ({ price, quantity }) => price.times(quantity),
      },
    },
  },
  payment: {
    schema: z.object({
      amount: money('Amount'),
      invoiceId: integer('Invoice'),
    }),
    related: { invoice: ['title'] },
  },
  booking: {
    schema: z.object({
      startsAt: dateTime('Start'),
      endsAt: optional(dateTime('End')),
      agencyId: optional(integer('Agency')),
      productId: integer('Product'),
    }),
    related: { agency: ['id'], product: ['id'] },
    checks: [
      {
        noOverlap: ['startsAt', 'endsAt'],
        per: 'productId',
        where: { isOff: false },
      },
    ],
  },
}

// Above what the tests create, since PostgreSQL's sequences do not see them.
export const [ACME, BETA, KIOSK, TENT, STOVE] = [
  90_001, 90_002, 90_011, 90_021, 90_022,
]
export const [DRAFT, OTHER, SENT] = [90_031, 90_032, 90_033]
export const [DRAFTS_LINE, SENTS_LINE] = [90_041, 90_042]

const ten = { total: '10', balance: '10', agencyId: ACME, clientId: KIOSK }

const ROWS = {
  user: [{ id: 'ada' }, { id: 'bob' }],
  agency: [{ id: ACME }, { id: BETA }],
  seat: [
    { agencyId: ACME, userId: 'ada', role: 'owner' },
    { agencyId: BETA, userId: 'ada', role: 'owner' },
    { agencyId: ACME, userId: 'bob' },
  ],
  client: [{ id: KIOSK, agencyId: ACME, owed: '20' }],
  product: [TENT, STOVE].map((id) => ({ id, agencyId: ACME })),
  invoice: [
    { id: DRAFT, title: 'Draft', ...ten },
    { id: OTHER, title: 'Other', agencyId: ACME },
    { id: SENT, title: 'Sent', status: 'SENT', number: 1, ...ten },
  ],
  line: [
    {
      id: DRAFTS_LINE,
      invoiceId: DRAFT,
      productId: TENT,
      price: '10',
      amount: '10',
    },
    {
      id: SENTS_LINE,
      invoiceId: SENT,
      productId: STOVE,
      price: '10',
      amount: '10',
    },
  ],
}

export const withBilling = () =>
  withApp(MODELS, { rows: ROWS, rules: RULES, definitions: DEFINITIONS })
