// The tutorial's helpdesk with the recipe's invoices, and with labels and notes on its tickets.

import { execSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'

import Database from 'better-sqlite3'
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

/** Adds those models to the schema. It is then to be migrated, and to get `WITH_NOTES`. */
export const addLabelsAndNotes = (folder: string): void => {
  const schema = path.join(folder, 'api/db/schema.prisma')
  const text = fs
    .readFileSync(schema, 'utf8')
    .replace('model Team {\n', '$&labels Label[]\n')
    .replace('model Ticket {\n', '$&labels TicketLabel[]\nnotes Note[]\n')
  fs.writeFileSync(schema, text + MORE)
}

export const WITH_NOTES = 'yarn scaffold Ticket --update --inline notes'

/** BENCH_HELPDESK names one that has been made already. */
export const helpdeskFolder = once((): string => {
  if (process.env.BENCH_HELPDESK) return process.env.BENCH_HELPDESK
  const folder = scratchFolder('bench')
  const run = (command: string) =>
    execSync(command, { cwd: folder, env: cleanEnv(), stdio: 'pipe' })
  followTutorial(folder, (command) => command.includes(' test') || run(command))
  followTutorial(folder, run, 'docs/invoices.md')
  addLabelsAndNotes(folder)
  run(`yarn db:migrate more && ${WITH_NOTES}`)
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

/** Its build in this process, as Ada. `appWith` joins its rules to these definitions. */
export const inProcess = async (file: string) => {
  const load = createRequire(path.join(helpdeskFolder(), 'package.json'))
  const db = load('./api/dist/lib/database/createClient').createClient(
    `file:${file}`
  )
  const { forPrisma, withAccess } = load('heartwood-kit/server')
  const appWith = (definitions: Record<string, object>) => {
    const app = withAccess({
      db,
      rules: load('./api/dist/lib/access'),
      helpers: forPrisma(load('@prisma/client')),
    })
    for (const entry of Object.entries(definitions)) app.defineRecords(...entry)
    return app
  }
  const me = await db.member.findFirstOrThrow({ where: { name: 'Ada' } })
  return { db, me, load, appWith }
}

export const TICKETS_PER_TEAM = 100

/** Gives the teams their tickets in turn. Ada is in the first. */
export const fillTeams = (file: string, rows: number): void => {
  const teams = rows / TICKETS_PER_TEAM
  const upTo = (last: number): string =>
    `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${last})`
  const database = new Database(file)
  database.exec(`
    ${upTo(teams)} INSERT INTO Team (id, name) SELECT i, 'Team ' || i FROM n;
    INSERT INTO Member (id, email, name, hashedPassword, salt) SELECT id, id || '@example.com', name, '', '' FROM Team;
    INSERT INTO Membership (teamId, memberId, role) SELECT id, id, 'OWNER' FROM Team;
    INSERT INTO Membership (teamId, memberId) SELECT 1, id FROM Member WHERE name = 'Ada';
    INSERT INTO Customer (id, teamId, name, email) SELECT id, id, name, 'c@example.com' FROM Team;
    ${upTo(rows)} INSERT INTO Ticket (subject, teamId, customerId, createdById)
      SELECT 'Ticket ' || i, i % ${teams} + 1, i % ${teams} + 1, i % ${teams} + 1 FROM n`)
  database.close()
}
