// A rental shop with schemas and hooks, for the tests of the write sequence.
// Ada owns the shops Acme and Beta, and Bob works in Acme.

import * as z from 'zod'

import { KIT_MODELS } from '../src/datamodel/kitModels'
import {
  choice,
  crossField,
  decimal,
  email,
  file,
  integer,
  list,
  optional,
  text,
  withDefault,
} from '../src/rules'
import { ZodValidationError } from '../src/server'

import { withApp } from './models'

const MODELS = `
  model User {
    id       String        @id
    email    String        @unique
    seats    Seat[]
    invoices Invoice[]
    sessions UserSession[]
  }
  model UserSession {
    id     String @id
    userId String
    user   User   @relation(fields: [userId], references: [id], onDelete: Cascade)
  }
  model Shop {
    id        Int        @id @default(autoincrement())
    name      String
    seats     Seat[]
    customers Customer[]
    invoices  Invoice[]
    payments  Payment[]
  }
  model Seat {
    id     Int    @id @default(autoincrement())
    role   String @default("clerk")
    shopId Int
    shop   Shop   @relation(fields: [shopId], references: [id], onDelete: Cascade)
    userId String
    user   User   @relation(fields: [userId], references: [id], onDelete: Cascade)
    @@unique([shopId, userId])
  }
  model Customer {
    id       Int        @id @default(autoincrement())
    email    String
    kind     String     @default("person")
    shopId   Int
    shop     Shop       @relation(fields: [shopId], references: [id], onDelete: Cascade)
    groupId  Int?
    group    Customer?  @relation("groups", fields: [groupId], references: [id])
    members  Customer[] @relation("groups")
    invoices Invoice[]
    @@unique([shopId, email, kind])
  }
  model Invoice {
    id         Int       @id @default(autoincrement())
    title      String
    status     String    @default("draft")
    total      Int       @default(0)
    shopId     Int
    shop       Shop      @relation(fields: [shopId], references: [id], onDelete: Cascade)
    customerId Int?
    customer   Customer? @relation(fields: [customerId], references: [id])
    authorId   String?
    author     User?     @relation(fields: [authorId], references: [id])
    lines      Line[]
    payments   Payment[]
  }
  model Payment {
    id        Int     @id @default(autoincrement())
    shopId    Int
    shop      Shop    @relation(fields: [shopId], references: [id], onDelete: Cascade)
    invoiceId Int
    invoice   Invoice @relation(fields: [invoiceId], references: [id], onDelete: Cascade)
    slip      Bytes?
    slipName  String?
    slipSize  Int?
  }
  model Line {
    id        Int     @id @default(autoincrement())
    item      String
    quantity  Int
    returned  Int     @default(0)
    price     Decimal @default(1)
    code      String?
    invoiceId Int
    invoice   Invoice @relation(fields: [invoiceId], references: [id], onDelete: Cascade)
  }
  ${Object.values(KIT_MODELS).join('')}`

export const RULES = {
  user: { read: 'self', delete: 'self', pick: 'colleagues' },
  shop: {
    read: 'colleagues',
    create: 'loggedIn',
    write: 'managers',
    team: {
      members: 'seats',
      person: 'user',
      managers: { role: 'owner' },
      founder: { role: 'owner' },
    },
  },
  seat: {
    read: { colleagues: 'shop' },
    write: { managers: 'shop' },
    delete: [{ managers: 'shop' }, { own: 'user' }],
  },
  customer: { all: { colleagues: 'shop' } },
  invoice: { all: { colleagues: 'shop' }, mayWiden: ['status'] },
  payment: { all: { colleagues: 'shop' } },
  line: {
    read: { parent: 'invoice' },
    write: { parent: 'invoice', where: { invoice: { status: 'draft' } } },
  },
}

const words = (label) => text(label, { max: 12 })

const lineFields = {
  item: words('Item'),
  quantity: integer('Quantity', { min: 1, max: 9 }),
  returned: withDefault(integer('Returned', { min: 0 }), 0),
  price: withDefault(decimal('Price', { places: 2, min: 0 }), '1'),
}

/** It lacks the model's cross-field rule, which must hold too. */
const inlineLine = z.object({ id: optional(integer('Line')), ...lineFields })

export const DEFINITIONS = {
  shop: { schema: z.object({ name: words('Name') }) },
  seat: {
    schema: z.object({
      email: email('Email'),
      role: withDefault(choice('Role', ['owner', 'clerk']), 'clerk'),
      shopId: optional(integer('Shop')),
    }),
    person: { input: 'email', by: 'email' },
  },
  customer: {
    schema: z.object({
      email: email('Email'),
      shopId: optional(integer('Shop')),
      groupId: optional(integer('Group')),
    }),
    related: { shop: ['name'], group: { label: ['email'], isTree: true } },
  },
  invoice: {
    schema: z.object({
      title: words('Title'),
      status: withDefault(choice('Status', ['draft', 'sent']), 'draft'),
      shopId: optional(integer('Shop')),
      customerId: optional(integer('Customer')),
      lines: list('Lines', inlineLine, { max: 3 }),
    }),
    related: { shop: ['name'], customer: ['email'] },
    inline: { lines: {} },
  },
  payment: {
    schema: z.object({
      invoiceId: integer('Invoice'),
      slip: optional(file('Slip', { max: 10, types: ['text/plain'] })),
    }),
    files: { slip: { name: 'slipName', size: 'slipSize' } },
  },
  line: {
    schema: z.object({ ...lineFields, invoiceId: integer('Invoice') }).check(
      crossField({
        field: 'returned',
        reads: ['quantity'],
        valid: ({ returned, quantity }) => returned <= quantity,
        message: 'More came back than went out',
      })
    ),
    related: { invoice: ['title'] },
  },
}

// Above what the tests create, since PostgreSQL's sequences do not see them.
export const [ACME, BETA] = [90_001, 90_002]
export const [KIOSK, DINER] = [90_011, 90_012]
export const [DRAFT, SENT] = [90_021, 90_022]
export const [TENT, STOVE] = [90_031, 90_032]

const ROWS = {
  user: ['ada', 'bob', 'sam'].map((id) => ({ id, email: `${id}@example.com` })),
  shop: [
    { id: ACME, name: 'Acme' },
    { id: BETA, name: 'Beta' },
  ],
  seat: [
    { shopId: ACME, userId: 'ada', role: 'owner' },
    { shopId: BETA, userId: 'ada', role: 'owner' },
    { shopId: ACME, userId: 'bob' },
  ],
  customer: [
    { id: KIOSK, shopId: ACME, email: 'kiosk@example.com' },
    { id: DINER, shopId: ACME, email: 'diner@example.com' },
  ],
  invoice: [
    { id: DRAFT, shopId: ACME, title: 'Draft' },
    { id: SENT, shopId: ACME, title: 'Sent', status: 'sent' },
  ],
  line: [
    { id: TENT, invoiceId: DRAFT, item: 'Tent', quantity: 2 },
    { id: STOVE, invoiceId: SENT, item: 'Stove', quantity: 1 },
  ],
}

export const refusing = (field, message) =>
  new ZodValidationError([{ field, message, code: 'custom' }])

export const withShop = () =>
  withApp(MODELS, { rows: ROWS, rules: RULES, definitions: DEFINITIONS })
