// The SQL that asks a search index, and on SQLite keeps it up. migrations/searchIndexes.ts makes them.

import { nameOfIndex, type SearchIndex } from '../../datamodel/searchIndex'
import {
  plainLettersInPostgres,
  SQLITE_FUNCTION,
} from '../../text/plainLetters'
import { quote } from '../../text/quote'

import { ownProviderOf, type RawClient } from './rawRows'
import { transaction, type Row } from './table'

const BATCH = 500
/** Its virtual table, the table of its rows, and three triggers. */
const PARTS_ON_SQLITE = ['', '_rows', '_insert', '_update', '_delete']

const ask = (
  client: object,
  sql: string,
  ...values: unknown[]
): Promise<Row[]> => (client as RawClient).$queryRawUnsafe(sql, ...values)

/** Prisma's own commands drop the triggers when they rebuild a table, and the index is then out of date. */
export const hasIndex = async (
  client: object,
  index: SearchIndex
): Promise<boolean> => {
  const [provider, name] = [ownProviderOf(client), nameOfIndex(index)]
  if (!provider) return false
  const parts = provider === 'sqlite' ? PARTS_ON_SQLITE : ['']
  const found = await ask(
    client,
    provider === 'sqlite'
      ? `SELECT 1 FROM sqlite_master WHERE name IN (${parts.map((part) => `'${name}${part}'`)})`
      : `SELECT 1 FROM pg_index WHERE indexrelid = to_regclass('${name}') AND indisvalid`
  )
  return found.length === parts.length
}

/** Up to `take` keys, as text, among which are those of all rows that have one of these texts in plain letters. */
export const keysInIndex = async (
  client: object,
  index: SearchIndex,
  { texts, take }: { texts: string[]; take: number }
): Promise<string[]> => {
  const name = nameOfIndex(index)
  const onSqlite = (): Promise<Row[]> =>
    ask(
      client,
      `SELECT CAST(key AS TEXT) AS key FROM ${name}_rows WHERE isStale UNION ALL
       SELECT CAST(key AS TEXT) FROM ${name} CROSS JOIN ${name}_rows AS own ON own.id = ${name}.rowid
       WHERE ${name} MATCH ? LIMIT ${take}`,
      texts.map(quote).join(' OR ')
    )
  const tests = index.columns.flatMap((column) =>
    texts.map(
      (_text, at) =>
        `${plainLettersInPostgres(`${quote(column)}::text`)} ILIKE $${at + 1}`
    )
  )
  const onPostgres = (): Promise<Row[]> =>
    ask(
      client,
      `SELECT ${quote(index.key)}::text AS key FROM "public".${quote(index.table)} WHERE ${tests.join(' OR ')} LIMIT ${take}`,
      ...texts.map((text) => `%${text.replace(/[\\%_]/g, '\\$&')}%`)
    )
  const rows = await (ownProviderOf(client) === 'sqlite'
    ? onSqlite()
    : onPostgres())
  return rows.map(({ key }) => String(key))
}

/** On SQLite: indexes some of the rows that have changed, and says whether there were any. */
export const indexStaleRows = async (
  db: object,
  index: SearchIndex
): Promise<boolean> => {
  const name = nameOfIndex(index)
  const stale = `SELECT id FROM ${name}_rows WHERE isStale LIMIT ${BATCH}`
  if (
    ownProviderOf(db) !== 'sqlite' ||
    !(await hasIndex(db, index)) ||
    (await ask(db, `SELECT 1 FROM (${stale}) LIMIT 1`)).length === 0
  )
    return false
  const table = quote(index.table)
  const isOwn = `${table}.${quote(index.key)} = ${name}_rows.key`
  const text = `concat_ws(char(10), ${index.columns.map((each) => `${table}.${quote(each)}`)})`
  await transaction(db, async (tx) => {
    for (const sql of [
      `DELETE FROM ${name} WHERE rowid IN (${stale})`,
      `INSERT INTO ${name} (rowid, text) SELECT ${name}_rows.id, ${SQLITE_FUNCTION}(${text})
       FROM ${name}_rows CROSS JOIN ${table} ON ${isOwn} WHERE ${name}_rows.id IN (${stale})`,
      `UPDATE ${name}_rows SET isStale = 0, key = (SELECT ${name}_rows.key FROM ${table} WHERE ${isOwn}) WHERE id IN (${stale})`,
      `DELETE FROM ${name}_rows WHERE key IS NULL`,
    ])
      await (tx as RawClient).$executeRawUnsafe(sql)
  })
  return true
}
