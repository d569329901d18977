// What PostgreSQL cannot do inside a migration's transaction.

import { LOCK_WAIT_MS, type Connection } from './connection'
import {
  addEnumValue,
  addsEnumValue,
  parseFile,
  type Statement,
} from './guard/postgresScript'
import { Refusal } from './guard/script'

/** Gets what has been committed and stays, whatever comes of the migration. */
type Report = (done: string) => void

/** Commits a migration's new enum values ahead of the statements that use them. */
export const commitEnumValues = async (
  connection: Connection,
  sql: string,
  report: Report
): Promise<void> => {
  for (const statement of (await parseFile(sql)).statements.filter(
    addsEnumValue
  )) {
    await connection.exec('BEGIN')
    const isNew = await addEnumValue(connection, statement)
    await connection.exec('COMMIT')
    if (isNew) report(statement.text)
  }
}

const touchesNoValue = ({ node }: Statement): boolean =>
  ['IndexStmt', 'ReindexStmt', 'VacuumStmt'].some((type) => type in node) ||
  ('DropStmt' in node &&
    node.DropStmt.removeType === 'OBJECT_INDEX' &&
    node.DropStmt.behavior !== 'DROP_CASCADE')

export const refuseMixed = async (sql: string): Promise<void> => {
  if ((await parseFile(sql)).statements.every(touchesNoValue)) return
  throw new Refusal(
    [
      'It has a statement that cannot run in a transaction, beside others than index changes.',
    ],
    'Give CREATE INDEX CONCURRENTLY and the like a migration of their own.'
  )
}

const indexes = (connection: Connection) =>
  connection.all(
    `SELECT c.oid::text AS id, c.oid::regclass::text AS ref, c.relname AS name, i.indisvalid AS valid
     FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid
     WHERE NOT EXISTS (SELECT FROM pg_stat_progress_create_index WHERE index_relid = c.oid)`
  )

/** Runs a migration of index changes. If it fails, the indexes that it has made are dropped again. */
export const runIndexChanges = async (
  connection: Connection,
  sql: string,
  report: Report
): Promise<void> => {
  const { statements } = await parseFile(sql)
  const names = statements.map(
    ({ node }) => 'IndexStmt' in node && node.IndexStmt.idxname
  )
  const drop = ({ ref }: Record<string, unknown>) =>
    connection.exec(`DROP INDEX CONCURRENTLY ${ref}`)
  // It holds no write back while it waits.
  await connection.exec(`SET lock_timeout = ${LOCK_WAIT_MS * 40}`)

  // An earlier failure leaves an invalid one, which IF NOT EXISTS would accept.
  for (const index of await indexes(connection))
    if (!index.valid && names.includes(String(index.name))) await drop(index)

  const before = (await indexes(connection)).map(({ id }) => id)
  const done: Statement[] = []
  try {
    for (const statement of statements) {
      await connection.exec(statement.text)
      done.push(statement)
    }
  } catch (error) {
    // Once one has been dropped, those that replace it must stay.
    const isUndone = !done.some(
      ({ node }) => 'DropStmt' in node || 'ReindexStmt' in node
    )
    for (const index of await indexes(connection))
      if (!before.includes(index.id) && (isUndone || !index.valid))
        await drop(index)
    for (const { text } of isUndone ? [] : done) report(text)
    throw error
  }
}
