// Seeded migrations in varied spellings, against plain dumps of the whole database.
//
// Each step knows, from the rows as they are just before it, whether it would lose a value.
// A twin database gets the steps in their plainest form, with no guard.

import assert from 'node:assert/strict'
import { test } from 'node:test'

import fc from 'fast-check'
import { applyMigrations, withConnection } from 'heartwood-kit/migrations'

import { newDatabase, schemaFile } from '../support/migrations'

const RUNS = 120

const setupFor = (isSqlite) => `
  CREATE TABLE team (id ${isSqlite ? 'INTEGER PRIMARY KEY AUTOINCREMENT' : 'serial PRIMARY KEY'});
  CREATE TABLE event (id int PRIMARY KEY, note text, day text, data text, rate double precision);
  INSERT INTO event VALUES (1, 'a', '2031-03-09T10:00:00.000+00:00', '{"a":1}', 0.00005), (2, NULL, NULL, NULL, NULL);
  CREATE TABLE parent (id int PRIMARY KEY, note text, size double precision, empty text);
  CREATE TABLE child (id int PRIMARY KEY, note text, parent int REFERENCES parent (id) ON DELETE CASCADE);
  CREATE TABLE log (note text);
  INSERT INTO parent VALUES (1, 'a', 1.5, NULL), (2, NULL, 2, NULL), (3, 'c', NULL, NULL);
  INSERT INTO child VALUES (1, 'd', 1), (2, NULL, 2);
  INSERT INTO log VALUES ('e'), ('e');`

const dump = async ({ tables, all }) => {
  const dumped = {}
  for (const { name } of await tables()) {
    const rows = await all(`SELECT * FROM ${name}`)
    dumped[name] = rows
      .map((row) =>
        Object.entries(row)
          .map(([key, value]) => `${key}=${value}`)
          .join()
      )
      .sort()
  }
  return dumped
}

const stepsOn = (isSqlite, { pick, twin, serial }) => {
  const any = async (query) => (await twin.all(query)).length > 0
  const [table, fresh] = [pick(['parent', 'child', 'log']), `added${serial}`]
  const column = pick(table === 'parent' ? ['note', 'empty'] : ['note'])
  const rebuilt = async (
    name,
    { select = 'SELECT', columns = '*', change = (each) => each, where = '' }
  ) => {
    const [{ sql }] = await twin.all(
      `SELECT sql FROM sqlite_master WHERE name = '${name}'`
    )
    return [
      `CREATE TABLE next ${change(sql.slice(sql.indexOf('(')))}`,
      `INSERT INTO next ${select} ${columns} FROM ${name} ${where}`,
      `DROP TABLE ${name}`,
      `ALTER TABLE next RENAME TO ${name}`,
    ]
  }
  const text = pick(['image/*', '*/5', '-- x', '; DROP TABLE log;', 'COMMIT;'])
  const fraction = () => any('SELECT 1 FROM parent WHERE size = 1.5')

  return [
    () => [[`ALTER TABLE ${table} ADD COLUMN ${fresh} text DEFAULT '${text}'`]],
    () => [[`CREATE INDEX ${fresh} ON child (id)`]],
    () => [[`ALTER TABLE ${table} RENAME COLUMN ${column} TO ${fresh}`]],
    () => [[`INSERT INTO parent (id) VALUES (${10 + serial})`]],
    () => [
      [
        `UPDATE ${table} SET ${column} = 'set${serial}' WHERE ${column} IS NULL`,
      ],
    ],
    () => [
      [`DELETE FROM parent WHERE id = ${pick([1, 2, 99])}`],
      false,
      { cascades: true },
    ],
    async () => [
      [`ALTER TABLE ${table} DROP COLUMN ${column}`],
      await any(`SELECT 1 FROM ${table} WHERE ${column} IS NOT NULL`),
    ],
    () => [['DROP TABLE log'], true],
    // The guard has to run this twice, and the team must still be the first.
    async () => [
      [
        'INSERT INTO team DEFAULT VALUES',
        'ALTER TABLE parent DROP COLUMN empty',
      ],
      await any('SELECT 1 FROM parent WHERE empty IS NOT NULL'),
    ],
    async () => [
      [
        `ALTER TABLE parent ADD COLUMN ${fresh} integer`,
        `UPDATE parent SET ${fresh} = size`,
        'ALTER TABLE parent DROP COLUMN size',
      ],
      await fraction(),
    ],
    ...(isSqlite
      ? [
          async () => [await rebuilt(table, {})],
          async () => [
            await rebuilt('event', {
              change: (each) =>
                each.replace(
                  ...pick([
                    ['day text', 'day DATETIME'],
                    ['data text', 'data JSONB'],
                    ['double precision', 'DECIMAL'],
                  ])
                ),
            }),
          ],
          async () => [
            await rebuilt('event', {
              change: (each) =>
                each.replace('note text,', "note text NOT NULL DEFAULT '',"),
              columns: "id, coalesce(note, ''), day, data, rate",
            }),
          ],
          async () => [
            await rebuilt('event', {
              change: (each) => each.replace('note text', 'note BLOB'),
            }),
            true,
          ],
          async () => [
            await rebuilt('log', { select: 'SELECT DISTINCT' }),
            true,
          ],
          async () => [
            await rebuilt('child', { where: 'WHERE id = 1' }),
            await any('SELECT 1 FROM child WHERE id = 2'),
          ],
          async () => [
            await rebuilt('parent', {
              change: (each) => each.replace(/double precision/i, 'integer'),
            }),
            await fraction(),
          ],
        ]
      : [
          () => [
            [`ALTER TABLE ${table} ALTER COLUMN ${column} TYPE varchar(50)`],
          ],
          async () => [['TRUNCATE child'], await any('SELECT 1 FROM child')],
          () => [
            [
              `ALTER TABLE event ALTER COLUMN ${pick([
                'day TYPE timestamp USING day::timestamp',
                'data TYPE jsonb USING data::jsonb',
                'rate TYPE numeric',
                "note TYPE text USING coalesce(note, ''), ALTER COLUMN note SET NOT NULL",
              ])}`,
            ],
          ],
          () => [['DO $$ BEGIN DELETE FROM log; END $$'], true],
          async () => [
            ['ALTER TABLE parent ALTER COLUMN size TYPE int'],
            await fraction(),
          ],
        ]),
  ]
}

/** The same statements, as someone else might write them. */
const spelled = (statements, pick) => {
  const gap = () =>
    pick([' ', ' ', '\n', '\t', ' /* ; DELETE FROM x */ ', " -- it's;\n"])
  const respell = (part) =>
    part.replace(/ |\b(parent|child|log)\b/g, (found) =>
      found === ' ' ? gap() : pick([found, `"${found}"`])
    )
  const body = statements.map((statement) =>
    statement
      .split(/('[^']*')/)
      .map((part, index) =>
        index % 2 ? part : respell(pick([part, part.toLowerCase()]))
      )
      .join('')
  )
  const [begin, end] = pick([
    ['', ''],
    ['', ';'],
    ['BEGIN;', '; END;'],
    ['begin transaction;\n', ';\nCOMMIT; -- done'],
  ])
  return begin + body.join(pick([';', ';\n', ';\r\n\r\n', '; ;'])) + end
}

for (const provider of ['sqlite', 'postgresql']) {
  test(`on ${provider}, a migration is refused whole if it loses a value, and otherwise does what it says`, async () => {
    const isSqlite = provider === 'sqlite'
    const numbers = fc.sample(fc.noBias(fc.nat()), {
      seed: 16,
      numRuns: RUNS * 400,
    })
    const pick = (list) => list[numbers.pop() % list.length]
    const schema = schemaFile(provider, '')
    const shared = [newDatabase(provider), newDatabase(provider)]
    const verdicts = { refused: 0, applied: 0 }

    for (let run = 0; run < RUNS; run++) {
      const [url, twinUrl] = isSqlite
        ? shared.map(() => newDatabase(provider))
        : shared
      const reset = `${isSqlite ? '' : 'DROP SCHEMA public CASCADE; CREATE SCHEMA public;'} ${setupFor(isSqlite)}`
      await withConnection(url, ({ exec }) => exec(reset))

      const statements = []
      let loses = false
      const [before, after] = await withConnection(twinUrl, async (twin) => {
        await twin.exec(reset)
        const start = await dump(twin)
        const length = pick([1, 2, 3, 4])
        // What loses a value comes last, so that no later step could have meant it.
        for (let serial = 0; serial < length && !loses; serial++) {
          try {
            const [own, lossy, { cascades } = {}] = await pick(
              stepsOn(isSqlite, { pick, twin, serial })
            )()
            twin.sqlite?.pragma(`foreign_keys = ${Boolean(cascades)}`)
            await twin.exec(`BEGIN; ${own.join(';')}; COMMIT`)
            statements.push(...own)
            loses = Boolean(lossy)
          } catch {
            // It names something that an earlier step has taken away.
            await twin.exec('ROLLBACK').catch(() => undefined)
          }
        }
        return [start, await dump(twin)]
      })

      const sql = spelled(statements, pick)
      const failure = await applyMigrations(url, {
        schema,
        migrations: [{ name: '1', sql }],
      }).catch((error) => error)
      const what = `Run ${run}:\n${sql}\n${failure?.message}`
      assert.equal(Boolean(failure), loses, what)
      if (failure)
        assert.match(
          failure.message,
          /Nothing was changed[^]*(--accept-data-loss|is no BLOB)/,
          what
        )
      assert.deepEqual(
        await withConnection(url, dump),
        loses ? before : after,
        what
      )
      verdicts[loses ? 'refused' : 'applied']++
    }
    assert.ok(
      Math.min(verdicts.refused, verdicts.applied) > RUNS / 5,
      JSON.stringify(verdicts)
    )
  })
}
