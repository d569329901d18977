// Migrations that are written by hand, in ways that a pattern would misread.

import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'

import {
  ACCEPTS_LOSS,
  applyMigrations,
  withConnection,
} from 'heartwood-kit/migrations'

import { tasksOn } from '../support/migrations'

const DROP = 'ALTER TABLE "Task" DROP COLUMN "hours";'
const DROPPED = /Nothing was changed[^]*Task.hours would be dropped/

const on = (provider) => {
  const { original, filled } = tasksOn(provider)
  return async () => {
    const database = await filled()
    const deploy = (...files) =>
      applyMigrations(database.url, {
        schema: original,
        migrations: [
          database.first,
          ...files.map((sql, index) => ({ name: `${index + 2}`, sql })),
        ],
      })
    return {
      ...database,
      deploy,
      refuses: (sql, message) => database.refuses({ sql: () => sql }, message),
      steps: async () => (await database.all('SELECT * FROM "Step"')).length,
    }
  }
}

for (const provider of ['sqlite', 'postgresql']) {
  describe(provider, () => {
    const filled = on(provider)

    test('a file’s own transaction commits nothing', async () => {
      const { refuses, deploy, column } = await filled()
      for (const end of ['END;', 'COMMIT; -- done', 'commit\ntransaction'])
        await refuses(`BEGIN; ${DROP} ${end}`, DROPPED)
      await refuses(`${DROP} ROLLBACK; ${DROP}`, /cannot have: ROLLBACK/)
      await deploy(`BEGIN; UPDATE "Task" SET name = 'b'; END;`)
      assert.deepEqual(await column('name'), ['b', 'b'])
    })

    test('an UPDATE or a DELETE excuses its own effect and no more', async () => {
      const { refuses, deploy, column } = await filled()
      await refuses(`DELETE FROM "Task" WHERE id = 99; ${DROP}`, DROPPED)
      await refuses(
        `UPDATE "Task" SET hours = 0 WHERE hours IS NULL; ${DROP}`,
        DROPPED
      )
      await deploy(
        `ALTER TABLE "Task" ADD COLUMN effort DOUBLE PRECISION; UPDATE "Task" SET effort = hours; ${DROP}`
      )
      assert.deepEqual(await column('effort'), ['5.75', 'null'])
    })

    test('a back-fill does not excuse a narrowed column', async () => {
      const { apply } = await filled()
      await assert.rejects(
        apply({
          change: ['Float?', 'Int'],
          sql: (own) =>
            `UPDATE "Task" SET hours = 0 WHERE hours IS NULL;\n${own}`,
        }),
        /Task.hours would change/
      )
    })

    test('text is neither a comment nor a statement', async () => {
      const { refuses, deploy, column } = await filled()
      const add = (name, text) =>
        `ALTER TABLE "Task" ADD COLUMN ${name} TEXT DEFAULT '${text}';`
      await refuses(
        `${add('a', 'image/*')} ${DROP} ${add('b', '*/5 * * * *')}`,
        DROPPED
      )
      await refuses(`${add('a', `\n${ACCEPTS_LOSS}\n`)} ${DROP}`, DROPPED)
      await deploy(
        `${add('a', 'ü;\nCOMMIT;\n')}\nDELETE FROM "Task" -- only one;\nWHERE id = 2`
      )
      assert.deepEqual(await column('a'), ['ü;\nCOMMIT;\n'])
    })

    test('the comment that accepts loss may stand between statements', async () => {
      const { deploy, all } = await filled()
      await deploy(`${DROP}\n${ACCEPTS_LOSS}\n`)
      assert.deepEqual(Object.keys((await all('SELECT * FROM "Task"'))[0]), [
        'id',
        'name',
        'priority',
      ])
    })

    test('a comment that names a column accepts no other loss', async () => {
      const { refuses, deploy, steps } = await filled()
      const sql = `${ACCEPTS_LOSS} of Task.hours\n${DROP} DROP TABLE "Step";`
      await refuses(
        sql,
        /Step would be dropped[^]*\n-- accept-data-loss of Step\n/
      )
      await deploy(`${ACCEPTS_LOSS} of Step\r\n${sql}`)
      await assert.rejects(steps())
    })

    test('a value that is rounded on its way to a new column counts as lost', async () => {
      const { refuses } = await filled()
      await refuses(
        `ALTER TABLE "Task" ADD COLUMN whole INTEGER; UPDATE "Task" SET whole = hours; ${DROP}`,
        DROPPED
      )
    })

    for (const [name, change, rows, wanted] of [
      [
        'hours',
        ['Float?', 'Float @default(2)'],
        'hours = hours',
        ['5.75', '2'],
      ],
      [
        'hours',
        ['Float?', 'Decimal?'],
        'hours = 0.00005',
        /^0.000050*,0.000050*$/,
      ],
      [
        'name',
        ['String', 'Json'],
        `name = '{"a":1}'`,
        /^(\[object Object\]|{"a":1}),/,
      ],
      [
        'name',
        ['String', 'DateTime @unique'],
        `name = '2031-03-0' || id || 'T12:00:00+02:00'`,
        /2031/,
      ],
    ]) {
      test(`${change.join(' to ')} needs no flag`, async () => {
        const { exec, apply, column } = await filled()
        await exec(`UPDATE "Task" SET ${rows}`)
        await apply({ change })
        if (Array.isArray(wanted)) assert.deepEqual(await column(name), wanted)
        else assert.match(String(await column(name)), wanted)
      })
    }

    test('a date that would lose digits is refused', async () => {
      const { exec, apply } = await filled()
      await exec(`UPDATE "Task" SET name = '2031-03-09T10:00:00.123456Z'`)
      await assert.rejects(
        apply({ change: ['String', 'DateTime'] }),
        /Task.name would change/
      )
    })

    test('a table that the migration makes for itself may go, unless values have moved there', async () => {
      const { refuses, deploy } = await filled()
      const copy = 'CREATE TABLE old AS SELECT * FROM "Step";'
      const change = `UPDATE "Task" SET name = 'b';`
      await refuses(
        `${copy} DROP TABLE "Step"; ${change} DROP TABLE old;`,
        /old would be dropped/
      )
      await deploy(`${copy} ${change} DROP TABLE old;`)
    })

    test('a DELETE cascades, whatever else is in the deploy', async () => {
      const { deploy, steps } = await filled()
      await deploy(
        'DELETE FROM "Task" WHERE id = 1;',
        provider === 'sqlite' ? rebuild('PRAGMA foreign_keys=OFF;') : ''
      )
      assert.equal(await steps(), 0)
    })

    test('a changed key is carried to its children', async () => {
      const { deploy, all } = await filled()
      await deploy('UPDATE "Task" SET id = id + 10;')
      assert.equal(
        Number((await all('SELECT "taskId" FROM "Step"'))[0].taskId),
        11
      )
    })

    test('an applied file that has been edited is named', async (t) => {
      const { deploy } = await filled()
      const { mock } = t.mock.method(console, 'warn', () => undefined)
      await deploy('-- One\n')
      await deploy('-- One\r\n')
      assert.equal(mock.callCount(), 0)
      await deploy('-- Two\n')
      assert.match(mock.calls[0].arguments[0], /migration 2 has been edited/)
    })
  })
}

const rebuild = (pragma, name = 'TEXT') => `${pragma}
  CREATE TABLE new_Task (id INTEGER PRIMARY KEY AUTOINCREMENT, name ${name}, hours REAL, priority TEXT);
  INSERT INTO new_Task SELECT * FROM Task;
  DROP TABLE Task;
  ALTER TABLE new_Task RENAME TO Task;`

describe('sqlite alone', () => {
  const filled = on('sqlite')

  test('a rebuild keeps the children, with any pragma or none', async () => {
    const { deploy, steps } = await filled()
    await deploy(
      ...['', 'PRAGMA foreign_keys = false;', 'PRAGMA foreign_keys = ON;'].map(
        (each) => rebuild(each)
      )
    )
    assert.equal(await steps(), 1)
  })

  test('a file that turns foreign keys off gets no cascade', async () => {
    const { deploy, steps } = await filled()
    await deploy(
      `PRAGMA foreign_keys = no; DELETE FROM Task WHERE id = 1; INSERT INTO Task VALUES (1, 'b', 1, 'LOW')`
    )
    assert.equal(await steps(), 1)
  })

  test('text does not become bytes, nor a whole number a fraction', async () => {
    const { refuses } = await filled()
    const asBlob = rebuild('', 'BLOB')
    await refuses(asBlob, /Task.name is no BLOB/)
    await refuses(
      asBlob.replace('*', 'id, CAST(name AS BLOB), hours, priority'),
      /Prisma cannot read as String/
    )
    await refuses(
      'ALTER TABLE Task RENAME TO T; UPDATE Step SET taskId = 1.5',
      /Step.taskId is no INTEGER/
    )
  })

  test('REPLACE is no UPDATE', async () => {
    const { refuses } = await filled()
    await refuses(
      `REPLACE INTO Task VALUES (1, 'b', 1, 'LOW')`,
      /Task.name would change/
    )
    await refuses(
      'UPDATE OR REPLACE Task SET id = 1 WHERE id = 2',
      /Rows of Task would be replaced/
    )
  })

  for (const value of ['20240315', '2031-02-30', '2024', '12:00']) {
    test(`${value} does not become a date`, async () => {
      const { exec, refuses } = await filled()
      await exec(`UPDATE Task SET name = iif(id = 1, '${value}', '2031-02-28')`)
      await refuses(
        `${ACCEPTS_LOSS}\n${rebuild('', 'DATETIME')}`,
        /Task.name is no DATETIME in:\n +id 1, [^\n]*\nCorrect/
      )
    })
  }

  test('a rebuild keeps a trigger, or names it', async () => {
    const { exec, deploy, refuses, steps } = await filled()
    await exec(`CREATE TRIGGER first_step AFTER INSERT ON Task WHEN new.name = 'x'
      BEGIN INSERT INTO Step (taskId) VALUES (new.id); END`)
    await refuses(
      rebuild('').replace('name TEXT', 'title TEXT'),
      /trigger first_step no longer fits Task: no such column/
    )
    await deploy(rebuild(''))
    await exec(`INSERT INTO Task (name) VALUES ('x')`)
    assert.equal(await steps(), 2)
  })

  test('an old orphan does not hide a new one', async () => {
    const { exec, deploy, refuses } = await filled()
    await exec(
      'PRAGMA foreign_keys = OFF; INSERT INTO Step (taskId) VALUES (77)'
    )
    await refuses(
      'INSERT INTO Step (taskId) VALUES (78)',
      /do not exist:\n +table "Step", row 3, taskId 78, lacks "Task"\nCorrect/
    )
    await deploy(rebuild(''))
  })
})

describe('postgresql alone', () => {
  const filled = on('postgresql')
  const UNIQUE =
    'CREATE UNIQUE INDEX CONCURRENTLY IF NOT EXISTS one ON "Task" (name);'
  const indexes = ({ all }) =>
    all(
      `SELECT indisvalid FROM pg_index WHERE indrelid = '"Task"'::regclass AND NOT indisprimary`
    )

  test('a procedure keeps the COMMIT in its body', async () => {
    const { deploy, all } = await filled()
    const body = '\nBEGIN\nCOMMIT;\nEND\n'
    await deploy(`CREATE PROCEDURE p() LANGUAGE plpgsql AS $$${body}$$;`)
    assert.deepEqual(
      await all("SELECT prosrc FROM pg_proc WHERE proname = 'p'"),
      [{ prosrc: body }]
    )
  })

  test('what a block, a cascade or another schema hides is seen', async () => {
    const { refuses, exec } = await filled()
    await refuses(
      `DO $$ BEGIN EXECUTE 'DEL' || 'ETE FROM "Step"'; END $$`,
      /Rows of Step would be lost/
    )
    await refuses(
      'DROP TYPE "Priority" CASCADE',
      /Task.priority would be dropped/
    )
    await refuses('TRUNCATE "Task" CASCADE', /Rows of Step would be lost/)
    await exec('CREATE SCHEMA other; CREATE TABLE other.t AS SELECT 1 AS n')
    await refuses(
      'SET search_path = other; DROP TABLE t',
      /other.t would be dropped/
    )
  })

  test('an inserted row gets the id that it would unguarded, also after a refusal', async () => {
    const { exec, refuses, deploy, all } = await filled()
    await exec('CREATE TABLE team (id serial PRIMARY KEY)')
    const sql = `INSERT INTO team DEFAULT VALUES; ${DROP} ALTER TABLE "Step" ADD team int REFERENCES team;`
    await refuses(sql, DROPPED)
    await deploy(
      `${ACCEPTS_LOSS} of Task.hours\n${sql} UPDATE "Step" SET team = 1`
    )
    assert.deepEqual(
      await all('INSERT INTO team DEFAULT VALUES RETURNING id'),
      [{ id: 2 }]
    )
  })

  test('it locks only the tables that the migration does', async () => {
    const { url, exec, deploy } = await filled()
    await exec(
      'CREATE TABLE a (id int PRIMARY KEY); CREATE TABLE b (a int CONSTRAINT k REFERENCES a)'
    )
    await withConnection(url, async (app) => {
      await app.exec('BEGIN; LOCK "Task", "Step"')
      await deploy(
        'ALTER TABLE b DROP CONSTRAINT k; ALTER TABLE b ADD FOREIGN KEY (a) REFERENCES a ON DELETE CASCADE ON UPDATE CASCADE;'
      )
    })
  })

  test('a migration that rewrites no row reads none', async () => {
    const { deploy, column } = await filled()
    // The second file records how often the transaction has read the table.
    await deploy(
      `ALTER TABLE "Task" ALTER COLUMN name SET DEFAULT 'x', ALTER COLUMN name TYPE varchar;`,
      `UPDATE "Task" SET hours = (SELECT seq_scan FROM pg_stat_xact_user_tables WHERE relname = 'Task');`
    )
    assert.deepEqual(await column('hours'), ['1', '1'])
  })

  test('it gives way to the app in a deadlock, and tries again', async () => {
    const { url, deploy, column } = await filled()
    await withConnection(url, async (app) => {
      await app.exec('BEGIN; UPDATE "Step" SET id = id')
      const deploying = deploy(
        'ALTER TABLE "Task" ADD COLUMN a int DEFAULT 1; ALTER TABLE "Step" ADD COLUMN a int;'
      )
      while (
        (await app.all('SELECT FROM pg_locks WHERE NOT granted')).length === 0
      )
        await sleep(10)
      await app.exec('UPDATE "Task" SET id = id; COMMIT')
      await deploying
    })
    assert.deepEqual(await column('a'), ['1', '1'])
  })

  test('of two instances, one builds a concurrent index', async () => {
    const database = await filled()
    const sql = 'CREATE INDEX CONCURRENTLY one ON "Task" (name);'
    await Promise.all([database.deploy(sql), database.deploy(sql)])
    assert.deepEqual(await indexes(database), [{ indisvalid: true }])
  })

  test('no invalid index stays, or is taken for built', async () => {
    const database = await filled()
    const { refuses, exec, deploy } = database
    await refuses(
      `CREATE INDEX CONCURRENTLY two ON "Task" (hours); ${UNIQUE}`,
      /Nothing was changed[^]*is duplicated/
    )
    assert.deepEqual(await indexes(database), [])
    await refuses(
      `${UNIQUE} ${DROP}`,
      /Nothing was changed[^]*a migration of their own/
    )

    await assert.rejects(exec(UNIQUE))
    await exec(`UPDATE "Task" SET name = id`)
    await deploy(UNIQUE)
    assert.deepEqual(await indexes(database), [{ indisvalid: true }])
  })

  test('a new enum value can be the default, and a refusal says that it stays', async () => {
    const { deploy, all } = await filled()
    const sql = `ALTER TYPE "Priority" ADD VALUE 'TOP'; ALTER TABLE "Task" ALTER priority SET DEFAULT 'TOP';`
    await assert.rejects(
      deploy('-- Nothing', `${sql} ${DROP}`),
      /had to commit these, and nothing else was changed:\n +The migration 2\n +ALTER TYPE "Priority" ADD VALUE 'TOP'\n/
    )
    await deploy('-- Nothing', sql)
    assert.deepEqual(
      await all(`INSERT INTO "Task" (name) VALUES ('c') RETURNING priority`),
      [{ priority: 'TOP' }]
    )
  })
})
