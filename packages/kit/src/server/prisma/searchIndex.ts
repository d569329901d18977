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
const isWholeOnSqlite = (name: string): string =>
  `(SELECT count(*) FROM sqlite_master WHERE name IN (${PARTS_ON_SQLITE.map((part) => `'${name}${part}'`)})) = ${PARTS_ON_SQLITE.length}`

interface Lookup {
  texts: string[]
  take: number
}

const askSqlite = (
  client: object,
  index: SearchIndex,
  { texts, take }: Lookup
): Promise<Row[]> => {
  const name = nameOfIndex(index)
  const isNumbered = `(SELECT typeof(key) = 'integer' FROM ${name}_rows LIMIT 1)`
  // It fails where the index's tables have not been made.
  return ask(
    client,
    `SELECT json_group_array(key) AS keys FROM (
       SELECT key FROM ${name}_rows WHERE isStale UNION ALL
       SELECT iif(${isNumbered}, rowid, (SELECT key FROM ${name}_rows WHERE id = ${name}.rowid))
       FROM ${name} WHERE ${name} MATCH ? LIMIT ${take}
     ) HAVING ${isWholeOnSqlite(name)}`,
    texts.map(quote).join(' OR ')
  ).catch(() => [])
}

const askPostgres = (
  client: object,
  index: SearchIndex,
  { texts, take }: Lookup
): Promise<Row[]> => {
  const tests = index.columns.flatMap((column) =>
    texts.map(
      (_text, at) =>
        `${plainLettersInPostgres(`${quote(column)}::text`)} ILIKE $${at + 1}`
    )
  )
  return ask(
    client,
    `SELECT to_json(ARRAY(
       SELECT ${quote(index.key)} FROM "public".${quote(index.table)} WHERE ${tests.join(' OR ')} LIMIT ${take}
     ))::text AS keys FROM pg_index WHERE indexrelid = to_regclass('${nameOfIndex(index)}') AND indisvalid`,
    ...texts.map((text) => `%${text.replace(/[\\%_]/g, '\\$&')}%`)
  )
}

/** Up to `take` keys, among which are those of all rows that have one of these texts in plain letters. Undefined if there is no index. */
export const keysInIndex = async (
  client: object,
  index: SearchIndex,
  lookup: Lookup
): Promise<unknown[] | undefined> => {
  const provider = ownProviderOf(client)
  if (!provider) return undefined
  const asking = provider === 'sqlite' ? askSqlite : askPostgres
  const [found] = await asking(client, index, lookup)
  return found && JSON.parse(String(found.keys))
}

/** On SQLite: indexes a batch of the rows that have changed, and says whether it was full. Each batch costs a commit, so a few more can wait. */
export const indexStaleRows = async (
  db: object,
  index: SearchIndex
): Promise<boolean> => {
  const name = nameOfIndex(index)
  const stale = `SELECT id FROM ${name}_rows WHERE isStale LIMIT ${BATCH}`
  if (ownProviderOf(db) !== 'sqlite') return false
  const [isWhole] = await ask(db, `SELECT 1 WHERE ${isWholeOnSqlite(name)}`)
  if (!isWhole) return false
  const [{ count }] = await ask(db, `SELECT count(*) AS count FROM (${stale})`)
  const due = Number(count)
  if (due === 0) return false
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
  return due === BATCH
}
