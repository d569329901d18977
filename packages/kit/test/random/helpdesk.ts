// The tutorial's helpdesk, and each way in which one write can be made on it.

import * as z from 'zod'

import { KIT_MODELS } from '../../src/datamodel/kitModels'
import { email, integer, optional, text } from '../../src/rules'
import { runAs } from '../../src/server/access/runAs'

const ID = 'id Int @id @default(autoincrement())'
const IN_TEAM = `teamId Int
  team Team @relation(fields: [teamId], references: [id], onDelete: Cascade)`

export const MODELS = `
  model Member {
    id          String       @id
    email       String       @unique
    memberships Membership[]
    tickets     Ticket[]
  }
  model Team {
    ${ID}
    name        String
    memberships Membership[]
    customers   Customer[]
    tickets     Ticket[]
  }
  model Membership {
    ${ID}
    ${IN_TEAM}
    role     String
    memberId String
    member   Member @relation(fields: [memberId], references: [id])
    @@unique([teamId, memberId])
  }
  model Customer {
    ${ID}
    ${IN_TEAM}
    name    String
    email   String
    tickets Ticket[]
  }
  model Ticket {
    ${ID}
    ${IN_TEAM}
    subject    String
    note       String?
    customerId Int
    customer   Customer @relation(fields: [customerId], references: [id], onDelete: Cascade)
    assigneeId String?
    assignee   Member?  @relation(fields: [assigneeId], references: [id])
  }
  ${Object.values(KIT_MODELS).join('')}`

const [colleagues, managers] = [{ colleagues: 'team' }, { managers: 'team' }]

export const RULES = {
  member: { read: 'self', pick: 'colleagues' },
  team: {
    read: 'colleagues',
    create: 'loggedIn',
    write: 'managers',
    team: {
      members: 'memberships',
      person: 'member',
      managers: { role: 'OWNER' },
      founder: { role: 'OWNER' },
    },
  },
  membership: {
    read: colleagues,
    write: managers,
    delete: [managers, { own: 'member' }],
  },
  customer: { all: colleagues, delete: managers },
  ticket: { all: colleagues, columns: { note: { read: managers } } },
}

const words = text('Words', { max: 99 })
const teamId = integer('Team')

export const OPTIONS = {
  team: { schema: z.object({ name: words }) },
  membership: {
    schema: z.object({ teamId, email: email('Email'), role: words }),
    person: { input: 'email', by: 'email' },
  },
  customer: { schema: z.object({ teamId, name: words, email: words }) },
  ticket: {
    schema: z.object({
      teamId,
      subject: words,
      note: optional(words),
      customerId: integer('Customer'),
      assigneeId: optional(words),
    }),
    search: ['note'],
    related: { assignee: ['email'] },
  },
}

/** Each foreign key as a `connect`. */
const connecting = (input) =>
  Object.fromEntries(
    Object.entries(input)
      .filter(([, value]) => value !== null)
      .map(([name, id]) =>
        name.endsWith('Id')
          ? [name.slice(0, -2), { connect: { id } }]
          : [name, id]
      )
  )

const once = async (write) => {
  const { count } = await write
  if (count !== 1)
    throw Object.assign(new Error('No row'), {
      extensions: { code: 'NOT_FOUND' },
    })
}

/** By verb. The first way is the service's, and the others are `guardedDb`'s. */
export const WAYS = {
  create: [
    ({ service, input }) => service.create(input),
    ({ table, input }) => table.create({ data: input }),
    ({ table, input }) => table.create({ data: connecting(input) }),
    ({ table, input }) => table.createMany({ data: [input] }),
    ({ table, input }) =>
      table.upsert({ where: { id: 0 }, create: input, update: {} }),
    ({ guardedDb, table, input }) =>
      guardedDb.$transaction([table.count(), table.create({ data: input })]),
  ],
  invite: [
    async ({ app, id, input, person }) => {
      const teams = app.serviceOf('team', OPTIONS.team)
      const path = await teams.invite({ id, validate: () => input })
      await runAs(person, () => app.access.acceptInvitation(path.split('#')[1]))
    },
  ],
  import: [
    ({ service, input }) =>
      service.importRows({ rows: [input], key: `key ${Math.random()}` }),
  ],
  update: [
    ({ service, id, input }) => service.update(id, input),
    ({ table, id, input }) => table.update({ where: { id }, data: input }),
    ({ table, id, input }) =>
      once(table.updateMany({ where: { id }, data: input })),
    ({ guardedDb, name, id, input }) =>
      guardedDb.$transaction((tx) =>
        tx[name].update({ where: { id }, data: input })
      ),
  ],
  delete: [
    ({ service, id }) => service.remove(id),
    ({ table, id }) => table.delete({ where: { id } }),
    ({ table, id }) => once(table.deleteMany({ where: { id: { in: [id] } } })),
  ],
}
