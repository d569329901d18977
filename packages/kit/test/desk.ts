// A helpdesk that keeps a history. Ada manages Acme, where Bob and Kim are agents. Eve manages Evil.

import * as z from 'zod'

import { KIT_MODELS } from '../src/datamodel/kitModels'
import {
  choice,
  dateTime,
  decimal,
  file,
  integer,
  list,
  optional,
  text,
} from '../src/rules'
import { loginId } from '../src/server'

import { withApp } from './models'

const MODELS = `
  model User {
    id       String   @id
    name     String
    email    String   @default("")
    phone    String?  @default("555 0100")
    hashedPassword String @default("x")
    salt     String   @default("x")
    owned    Team[]
    seats    Seat[]
    assigned Ticket[]
    replies  Reply[]
    pages    Page[]
    shares   Share[]
  }
  model Team {
    id        Int        @id @default(autoincrement())
    name      String
    ownerId   String?
    owner     User?      @relation(fields: [ownerId], references: [id])
    seats     Seat[]
    customers Customer[]
    tickets   Ticket[]
    labels    Label[]
  }
  model Seat {
    id     Int    @id @default(autoincrement())
    role   String @default("agent")
    teamId Int
    team   Team   @relation(fields: [teamId], references: [id], onDelete: Cascade)
    userId String
    user   User   @relation(fields: [userId], references: [id])
  }
  model Customer {
    id       Int      @id @default(autoincrement())
    name     String
    apiToken String?
    settings Json?
    teamId   Int
    team     Team     @relation(fields: [teamId], references: [id], onDelete: Cascade)
    tickets  Ticket[]
    @@unique([teamId, name])
  }
  model Label {
    id      Int      @id @default(autoincrement())
    name    String
    teamId  Int
    team    Team     @relation(fields: [teamId], references: [id], onDelete: Cascade)
    tickets Ticket[]
  }
  model Ticket {
    id         Int       @id @default(autoincrement())
    subject    String
    status     String    @default("OPEN")
    note       String?
    dueAt      DateTime?
    cost       Decimal   @default(0)
    serial     BigInt?
    scan       Bytes?
    scanName   String?
    updatedAt  DateTime  @updatedAt
    teamId     Int
    team       Team      @relation(fields: [teamId], references: [id], onDelete: Cascade)
    customerId Int?
    customer   Customer? @relation(fields: [customerId], references: [id])
    assigneeId String?
    assignee   User?     @relation(fields: [assigneeId], references: [id])
    answerId   Int?      @unique
    answer     Reply?    @relation("answer", fields: [answerId], references: [id])
    labels     Label[]
    replies    Reply[]
    parts      Part[]
    reminders  Reminder[]
  }
  model Part {
    id       Int     @id @default(autoincrement())
    price    Decimal
    ticketId Int
    ticket   Ticket  @relation(fields: [ticketId], references: [id], onDelete: Cascade)
  }
  model Reply {
    id       Int     @id @default(autoincrement())
    body     String
    ticketId Int
    ticket   Ticket  @relation(fields: [ticketId], references: [id], onDelete: Cascade)
    authorId String
    author   User    @relation(fields: [authorId], references: [id])
    answers  Ticket? @relation("answer")
  }
  model Reminder {
    id        Int       @id @default(autoincrement())
    text      String
    deletedAt DateTime?
    ticketId  Int
    ticket    Ticket    @relation(fields: [ticketId], references: [id], onDelete: Cascade)
  }
  model Page {
    slug    String  @id
    body    String
    ownerId String
    owner   User    @relation(fields: [ownerId], references: [id])
    shares  Share[]
  }
  model Share {
    id       Int    @id @default(autoincrement())
    pageSlug String
    page     Page   @relation(fields: [pageSlug], references: [slug], onDelete: Cascade)
    userId   String
    user     User   @relation(fields: [userId], references: [id])
  }
  ${Object.values(KIT_MODELS).join('')}`

const shared = { all: { colleagues: 'team' } }

export const RULES = {
  user: { read: 'self', pick: 'colleagues' },
  team: {
    read: 'colleagues',
    create: 'loggedIn',
    write: 'managers',
    team: {
      ...{ members: 'seats', person: 'user' },
      ...{ managers: { role: 'owner' }, founder: { role: 'owner' } },
    },
  },
  seat: { read: { colleagues: 'team' }, write: { managers: 'team' } },
  customer: shared,
  label: shared,
  ticket: { ...shared, columns: { note: { read: { managers: 'team' } } } },
  part: { all: { parent: 'ticket' } },
  reminder: { all: { parent: 'ticket' }, softDelete: 'deletedAt' },
  reply: {
    read: { parent: 'ticket' },
    write: { parent: 'ticket', own: 'author' },
  },
  page: {
    read: [
      { own: 'owner' },
      { where: (me) => ({ shares: { some: { userId: me.id } } }) },
    ],
    write: { own: 'owner' },
  },
  share: { all: { parent: 'page' } },
}

const words = (label) => text(label, { max: 20 })
const inTeam = { teamId: optional(integer('Team')) }
const history = true

export const DEFINITIONS = {
  team: {
    history,
    search: ['name'],
    schema: z.object({ name: words('Name') }),
  },
  seat: { history, schema: z.object({ role: optional(words('Role')) }) },
  customer: { history, schema: z.object({ name: words('Name'), ...inTeam }) },
  label: { history, schema: z.object({ name: words('Name'), ...inTeam }) },
  ticket: {
    history,
    schema: z.object({
      subject: words('Subject'),
      note: optional(words('Note')),
      dueAt: optional(dateTime('Due')),
      scan: optional(file('Scan', { max: 100 })),
      ...inTeam,
      customerId: optional(integer('Customer')),
      assigneeId: optional(words('Assignee')),
      labelIds: optional(list('Labels', integer('Label'), { max: 9 })),
      parts: optional(
        list(
          'Parts',
          z.object({
            id: optional(integer('Part')),
            price: decimal('Price', { places: 2 }),
          }),
          { max: 9 }
        )
      ),
    }),
    outputs: {
      cost: decimal('Cost', { places: 2 }),
      status: choice('Status', ['OPEN', 'CLOSED']),
    },
    files: { scan: { name: 'scanName' } },
    related: {
      team: ['name'],
      customer: ['name'],
      assignee: ['name'],
      labels: { label: ['name'], input: 'labelIds' },
    },
    inline: { parts: {} },
    computed: { cost: { sum: 'parts.price' } },
    states: {
      field: 'status',
      frozen: { in: ['CLOSED'], with: ['parts'] },
      transitions: { close: { from: 'OPEN', to: 'CLOSED' } },
    },
  },
  reply: {
    schema: z.object({ body: words('Body'), ticketId: integer('Ticket') }),
    related: { ticket: ['subject'] },
    beforeCreate: (values) => ({ ...values, authorId: loginId() }),
  },
  reminder: {
    schema: z.object({ text: words('Text'), ticketId: integer('Ticket') }),
  },
  page: {
    history,
    schema: z.object({ slug: words('Slug'), body: words('Body') }),
    beforeCreate: (values) => ({ ...values, ownerId: loginId() }),
  },
}

// Above what the tests create, since PostgreSQL's sequences do not see them.
export const [ACME, EVIL] = [90_001, 90_002]

const ROWS = {
  user: ['Ada', 'Bob', 'Kim', 'Eve'].map((name) => ({
    id: name.toLowerCase(),
    name,
  })),
  team: [
    { id: ACME, name: 'Acme' },
    { id: EVIL, name: 'Evil' },
  ],
  seat: [
    { teamId: ACME, userId: 'ada', role: 'owner' },
    { teamId: ACME, userId: 'bob' },
    { teamId: ACME, userId: 'kim' },
    { teamId: EVIL, userId: 'eve', role: 'owner' },
  ],
}

export const withDesk = () => {
  const desk = withApp(MODELS, {
    rows: ROWS,
    rules: RULES,
    definitions: DEFINITIONS,
  })
  return {
    ...desk,
    /** Runs a write, and gives the key of its change. */
    async changeOf(work) {
      await work
      const last = await desk
        .db()
        .historyEntry.findFirst({ orderBy: { id: 'desc' } })
      return last.changeId
    },
  }
}
