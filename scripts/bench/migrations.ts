import {
  applyMigrations,
  withConnection,
  readMigrations,
  postgres as layout,
} from 'heartwood-kit/migrations'

import { startPostgres } from '../lib/postgres'
import { startServer } from '../lib/server'

import { OPERATIONS, post, sized, type Operation, type Result } from './harness'

const MOST_REQUESTS = 20_000

/** Each rewrites no row, and can run twice. */
const CHANGES: Record<string, (turn: number) => string> = {
  'a default': (turn) =>
    `ALTER TABLE "UserExample" ALTER COLUMN "name" SET DEFAULT '${turn}';`,
  'a foreign key of other tables': () =>
    `ALTER TABLE "Order" DROP CONSTRAINT "Order_memberId_fkey";
     ALTER TABLE "Order" ADD CONSTRAINT "Order_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member"("id") ON DELETE CASCADE ON UPDATE CASCADE;`,
  'a new column': (turn) =>
    `ALTER TABLE "UserExample" ADD COLUMN "extra${turn}" TEXT;`,
  'an empty column dropped': (turn) =>
    `ALTER TABLE "UserExample" DROP COLUMN "extra${turn}";`,
}

const timed = async (work: () => Promise<unknown>): Promise<number> => {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** Migrations on PostgreSQL beside a million rows, with and without the guard, while the app reads and writes them. */
export const migrations = async (): Promise<Result[]> => {
  const postgres = await startPostgres({ fsync: true })
  const url = postgres.createDatabase('bench')
  const server = await startServer({ DATABASE_URL: url })
  const exec = (sql: string) =>
    withConnection(url, (connection) => connection.exec(sql))
  await exec(`INSERT INTO "UserExample" (email, name, "updatedAt")
    SELECT n || '@example.org', 'User ' || n, now() FROM generate_series(1, ${sized(1_000_000, 100)}) n; ANALYZE`)

  let [sent, failed, isOver] = [0, 0, false]
  const read = {
    body: () => ({ query: '{ userExample(id: 5) { id } }' }),
    expect: '"id":5',
  }
  const load = [OPERATIONS.accepted, OPERATIONS.accepted, read, read].map(
    async ({ body, expect }: Operation) => {
      while (!isOver && sent++ < MOST_REQUESTS) {
        const reply = await post(`${server.api}/graphql`, body())
        if (!(await reply.text()).includes(expect)) failed++
      }
    }
  )

  const files = readMigrations(layout.migrations)
  const results: Result[] = []
  try {
    for (const [name, sqlFor] of Object.entries(CHANGES)) {
      const bare = await timed(() => exec(sqlFor(0)))
      files.push({ name, sql: sqlFor(1) })
      const guarded = await timed(() =>
        applyMigrations(url, { migrations: files })
      )
      results.push({
        name: `a guarded migration of ${name} ÷ twice its unguarded time plus a second`,
        value: (guarded / (2 * bare + 1000)).toFixed(2),
        target: '1 or less',
        met: guarded <= 2 * bare + 1000,
        detail: `${Math.round(guarded)} and ${Math.round(bare)} ms`,
      })
    }
  } finally {
    isOver = true
    await Promise.allSettled(load)
    await server.stop()
    postgres.stop()
  }
  const name = 'requests that failed meanwhile'
  return [
    ...results,
    {
      name,
      value: String(failed),
      target: '0',
      met: failed === 0,
      detail: `of ${sent}`,
    },
  ]
}
