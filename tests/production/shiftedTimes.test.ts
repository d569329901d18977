import assert from 'node:assert/strict'
import { test } from 'node:test'

import { openApp } from '../../packages/kit/src/cli/app'
import { offerUnshifting } from '../../packages/kit/src/cli/shiftedTimes'
import { withConnection } from '../../packages/kit/src/migrations/connection'
import { startPostgres } from '../../scripts/lib/postgres'
import { filesIn, scratchFolder } from '../support/scratch'

const offerTo = (version) => {
  const folder = scratchFolder('times')
  const { write } = filesIn(folder)
  const dependencies = {
    'heartwood-kit': `file:../vendor/heartwood-kit-${version}-0a1b2c3d.tgz`,
  }
  write('api/package.json', JSON.stringify({ dependencies }))
  write(
    'api/db/schema.prisma',
    `model Visit {
      id Int @id
      at DateTime? @map("the time") @db.Timestamptz(3)
      all DateTime[] @db.Timestamptz(3)
      plain DateTime
    }`
  )
  const changes = new Map()
  const [notice] = offerUnshifting(openApp(folder), changes)
  return { notice, sql: [...changes.values()][0] }
}

test('an upgrade from 1.3 offers a migration that gives shifted times their instants', async () => {
  const { notice, sql } = offerTo('1.3.0')
  assert.match(notice, /in Visit.at, Visit.all\./)
  assert.deepEqual(offerTo('1.4.0'), { notice: undefined, sql: undefined })

  const url = (await startPostgres()).createDatabase('times')
  await withConnection(url, async ({ exec, all }) => {
    // 10:00Z in summer and in winter, as 1.3 sent them to a server in Berlin.
    await exec(`RESET TIME ZONE;
      CREATE TABLE "Visit" AS SELECT timestamptz '2031-07-09 10:00' AS "the time", ARRAY[timestamptz '2031-01-09 10:00'] AS "all";
      SET TIME ZONE 'UTC'`)
    await exec(sql)
    assert.deepEqual(await all('SELECT * FROM "Visit"'), [
      {
        'the time': new Date('2031-07-09T10:00Z'),
        all: [new Date('2031-01-09T10:00Z')],
      },
    ])
  })
})
