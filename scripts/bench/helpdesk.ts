// The tutorial's helpdesk, with labels and notes on its tickets.

import { execSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

import once from 'lodash/once'

import { cleanEnv, scratchFolder } from '../lib/projectCopy'
import { startServer, type Server } from '../lib/server'

import { post } from './harness'
import { followTutorial } from './tutorial'

const MORE = `
model Label {
  id      Int           @id @default(autoincrement())
  name    String
  teamId  Int
  team    Team          @relation(fields: [teamId], references: [id])
  tickets TicketLabel[]
}

model TicketLabel {
  ticketId Int
  ticket   Ticket @relation(fields: [ticketId], references: [id], onDelete: Cascade)
  labelId  Int
  label    Label  @relation(fields: [labelId], references: [id], onDelete: Cascade)

  @@id([ticketId, labelId])
}

model Note {
  id       Int    @id @default(autoincrement())
  text     String
  ticketId Int
  ticket   Ticket @relation(fields: [ticketId], references: [id], onDelete: Cascade)

  @@index([ticketId])
}
`

export const helpdeskFolder = once((): string => {
  const folder = scratchFolder('bench')
  const run = (command: string) =>
    execSync(command, { cwd: folder, env: cleanEnv(), stdio: 'pipe' })
  followTutorial(
    folder,
    (command) => command.includes('rw test') || run(command)
  )

  const schema = path.join(folder, 'api/db/schema.prisma')
  const text = fs
    .readFileSync(schema, 'utf8')
    .replace('model Team {\n', '$&labels Label[]\n')
    .replace('model Ticket {\n', '$&labels TicketLabel[]\nnotes Note[]\n')
  fs.writeFileSync(schema, text + MORE)
  run('yarn db:migrate more && yarn scaffold Ticket --update --inline notes')
  return folder
})

export interface Helpdesk {
  server: Server
  file: string
  /** Ada's, who is in no team yet. */
  cookie: string
}

/** Runs `work` against it, on a new SQLite file. */
export const withHelpdesk = async <Value>(
  work: (helpdesk: Helpdesk) => Promise<Value>
): Promise<Value> => {
  const file = path.join(
    fs.mkdtempSync(path.join(helpdeskFolder(), 'data-')),
    'bench.db'
  )
  const server = await startServer(
    { DATABASE_URL: `file:${file}` },
    helpdeskFolder()
  )
  try {
    const password = 'Sturdy-oak-7'
    const { headers } = await post(`${server.api}/auth`, {
      ...{ method: 'signup', username: 'ada@example.com', name: 'Ada' },
      ...{ password, confirmPassword: password, terms: true },
    })
    const cookie = headers
      .getSetCookie()
      .map((each) => each.split(';')[0])
      .join('; ')
    return await work({ server, file, cookie })
  } finally {
    await server.stop()
  }
}
