// Each folder of ./formats holds a database that a release filled, and what that release read from it.

import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'

import { withConnection } from 'heartwood-kit/migrations'

import { startPostgres } from '../../scripts/lib/postgres'
import { root } from '../../scripts/lib/project'
import { startServer } from '../../scripts/lib/server'
import {
  cookieOf,
  createExample,
  eventually,
  graphql,
  post,
} from '../support/client'
import { scratchFolder, shellIn } from '../support/scratch'

const formats = path.join(__dirname, 'formats')

for (const format of readdirSync(formats)) {
  const read = (file) => readFileSync(path.join(formats, format, file), 'utf8')
  const has = (file) => existsSync(path.join(formats, format, file))

  for (const name of ['sqlite', 'postgres']) {
    test(`format ${format} opens whole on ${name}`, async (t) => {
      const DATABASE_URL =
        name === 'sqlite'
          ? `file:${scratchFolder('format')}/test.db`
          : (await startPostgres()).createDatabase('format')
      await withConnection(DATABASE_URL, ({ exec, sqlite }) =>
        exec((sqlite ? 'PRAGMA foreign_keys = OFF;' : '') + read(`${name}.sql`))
      )
      const everyRow = (tables) =>
        withConnection(DATABASE_URL, async ({ all }) => {
          const rows = []
          for (const { name, columns } of tables) {
            const list = columns.map((each) => `"${each.name}"`)
            rows.push(await all(`SELECT ${list} FROM "${name}" ORDER BY 1`))
          }
          return rows
        })
      const all = (sql) => withConnection(DATABASE_URL, ({ all }) => all(sql))
      // A save's receipt is sealed at the start, and is judged by what it then does.
      const tables = (
        await withConnection(DATABASE_URL, ({ tables }) => tables())
      ).filter(({ name }) => name !== 'SaveReceipt')
      const stored = await everyRow(tables)

      // From format 2 on: the cookie of a stored session, and the rows of an import that has a receipt.
      const kept = has('session.json') && JSON.parse(read('session.json'))
      // From format 3 on: a save that has a receipt. It is dated now, or it would be pruned.
      const [receipt] = kept.saved
        ? await all(
            `UPDATE "SaveReceipt" SET "createdAt" = '${new Date().toJSON().replace('Z', '+00:00')}' RETURNING request, reply`
          )
        : []
      const server = await startServer({
        DATABASE_URL,
        ...(kept && { SESSION_SECRET: kept.SESSION_SECRET }),
      })
      t.after(() => server.stop())
      assert.deepEqual(await everyRow(tables), stored)

      if (kept) {
        await withConnection(DATABASE_URL, ({ exec }) =>
          exec(
            `UPDATE "MemberSession" SET "expiresAt" = '2999-01-01T00:00:00.000+00:00'`
          )
        )
        const again = await graphql(
          server,
          'mutation ($input: ImportInput!) { importProjects(input: $input) { repeated } }',
          { cookie: kept.cookies[name], variables: { input: kept.imported } }
        )
        assert.deepEqual(again.data, { importProjects: { repeated: true } })
      }

      if (receipt) {
        // From format 4 on it is stored sealed, so its reply is kept beside it.
        const { query, input, key, reply: sealed } = kept.saved
        await eventually(async () => {
          const [{ request, reply }] = await all('SELECT * FROM "SaveReceipt"')
          return (
            sealed || (request !== receipt.request && reply !== receipt.reply)
          )
        })
        const again = await graphql(server, query, {
          cookie: kept.cookies[name],
          'idempotency-key': key,
          variables: { input },
        })
        assert.deepEqual(again.data, sealed ?? JSON.parse(receipt.reply))
      }

      const login = {
        method: 'login',
        username: 'Kim@Bücher.example',
        password: 'Sturdy-oak-7',
      }
      const cookie = cookieOf(await post(`${server.api}/auth`, login))
      const { data } = await graphql(server, read('everything.graphql'), {
        cookie,
      })
      assert.deepEqual(data, JSON.parse(read(`${name}.json`)))
      assert.equal((await createExample(server)).data.row.id, 5)

      await server.stop()
      assert.match(
        shellIn(root).ok(
          'node node_modules/prisma/build/index.js migrate status',
          { DATABASE_URL }
        ),
        /up to date/
      )
    })
  }
}
