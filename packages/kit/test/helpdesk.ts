// Two teams and their rows, for the tests of each operation.
// Ada manages Acme, where Bob is an agent. Eve manages Evil. Sam is in no team.

import * as z from 'zod'

import { KIT_MODELS } from '../src/datamodel/kitModels'
import { email, integer, list, optional, text } from '../src/rules'

import { withModels } from './models'

const MODELS = `
  model User {
    id          String       @id
    email       String       @unique
    level       Int          @default(1)
    memberships Membership[]
    assigned    Ticket[]
    notes       Note[]
  }
  model Team {
    id          Int          @id @default(autoincrement())
    name        String
    memberships Membership[]
    tickets     Ticket[]
    labels      Label[]
  }
  model Membership {
    id     Int    @id @default(autoincrement())
    role   String @default("agent")
    teamId Int
    team   Team   @relation(fields: [teamId], references: [id], onDelete: Cascade)
    userId String
    user   User   @relation(fields: [userId], references: [id])
    @@unique([teamId, userId])
  }
  model Ticket {
    id         Int       @id @default(autoincrement())
    subject    String
    status     String    @default("open")
    deletedAt  DateTime?
    teamId     Int
    team       Team      @relation(fields: [teamId], references: [id], onDelete: Cascade)
    assigneeId String?
    assignee   User?     @relation(fields: [assigneeId], references: [id])
    labels     Label[]
    notes      Note[]
    @@unique([teamId, subject])
  }
  model Label {
    id      Int      @id @default(autoincrement())
    name    String
    teamId  Int
    team    Team     @relation(fields: [teamId], references: [id], onDelete: Cascade)
    tickets Ticket[]
  }
  model Note {
    id       Int    @id @default(autoincrement())
    ticketId Int
    ticket   Ticket @relation(fields: [ticketId], references: [id], onDelete: Cascade)
    userId   String
    user     User   @relation(fields: [userId], references: [id])
  }
  model OutboxMessage {
    id        Int       @id @default(autoincrement())
    eventId   String
    channel   String
    recipient String
    subject   String
    body      String
    dueAt     DateTime?
    failure   String?
    expiresAt DateTime?
  }
  ${Object.values(KIT_MODELS).join('')}`

export const RULES = {
  user: { read: 'self', update: 'self', pick: 'colleagues' },
  team: {
    read: 'colleagues',
    create: 'loggedIn',
    write: 'managers',
    team: {
      members: 'memberships',
      person: 'user',
      managers: { role: 'owner' },
      founder: { role: 'owner' },
    },
  },
  membership: {
    read: { colleagues: 'team' },
    write: { managers: 'team' },
    delete: [{ managers: 'team' }, { own: 'user' }],
  },
  ticket: { all: { colleagues: 'team' } },
  label: { all: { colleagues: 'team' } },
  note: { all: { parent: 'ticket' } },
}

const words = (label) => text(label, { max: 20 })

const OPTIONS = {
  user: { schema: z.object({ level: integer('Level') }) },
  team: { schema: z.object({ name: words('Name') }) },
  membership: {
    schema: z.object({
      email: email('Email'),
      role: optional(words('Role')),
      teamId: optional(integer('Team')),
    }),
    related: { team: ['name'] },
    person: { input: 'email', by: 'email' },
  },
  ticket: {
    schema: z.object({
      subject: words('Subject'),
      status: optional(words('Status')),
      teamId: optional(integer('Team')),
      assigneeId: optional(words('Assignee')),
      labelIds: optional(list('Labels', integer('Label'), { max: 9 })),
    }),
    search: ['subject'],
    related: {
      team: ['name'],
      assignee: ['email'],
      labels: { label: ['name'], input: 'labelIds' },
    },
  },
}

// Above what the tests create, since PostgreSQL's sequences do not see them.
export const [ACME, EVIL] = [901, 902]
export const [PRINTER, TONER, SECRET] = [911, 912, 913]
export const [URGENT, HIDDEN] = [921, 922]
export const [ADAS, BOBS, EVES] = [931, 932, 933]

const ROWS = {
  user: ['ada', 'bob', 'eve', 'sam'].map((id) => ({
    id,
    email: `${id}@example.com`,
  })),
  team: [
    { id: ACME, name: 'Acme' },
    { id: EVIL, name: 'Evil' },
  ],
  membership: [
    { id: ADAS, teamId: ACME, userId: 'ada', role: 'owner' },
    { id: BOBS, teamId: ACME, userId: 'bob' },
    { id: EVES, teamId: EVIL, userId: 'eve', role: 'owner' },
  ],
  ticket: [
    { id: PRINTER, teamId: ACME, subject: 'Printer' },
    { id: TONER, teamId: ACME, subject: 'Toner', status: 'closed' },
    { id: SECRET, teamId: EVIL, subject: 'Secret' },
  ],
  label: [
    { id: URGENT, teamId: ACME, name: 'Urgent' },
    { id: HIDDEN, teamId: EVIL, name: 'Hidden' },
  ],
}

export const withHelpdesk = () => {
  const models = withModels(MODELS)
  beforeEach(async () => {
    for (const [name, data] of Object.entries(ROWS))
      await models.db[name].createMany({ data })
  })
  return {
    db: () => models.db,
    under: (rules = {}) => models.under({ ...RULES, ...rules }),
    /** Logs `id` in, and gives `guardedDb`. */
    guardedFor(id, rules = {}) {
      mockCurrentUser(id && { id })
      return models.under({ ...RULES, ...rules }).guardedDb
    },
    /** Logs `id` in, and gives the service of a model. `rules` and `options` replace the usual ones. */
    as(id, name, { rules = {}, options = {}, user = {} } = {}) {
      mockCurrentUser(id && { id, ...user })
      return models
        .under({ ...RULES, ...rules })
        .serviceOf(name, { ...OPTIONS[name], ...options })
    },
  }
}
