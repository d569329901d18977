// Search indexes. A migration only declares one, in a comment: Prisma would take the SQL for drift,
// and each rebuild of its table would have to repeat it. They are made here, after the migrations.

import {
  nameOfIndex,
  SEARCH_PREFIX,
  type SearchIndex,
} from '../datamodel/searchIndex'
import { thrown } from '../rules/unknown'
import { plainLettersInPostgres } from '../text/plainLetters'
import { quote } from '../text/quote'

import type { Connection } from './connection'
import type { Migration } from './history'

const MARK = '-- heartwood:search '

export const declaring = (index: SearchIndex): string =>
  `${MARK}${JSON.stringify(index)}\n`

/** Each table's last. One with no columns ends its index. */
export const declaredIn = (migrations: Migration[]): SearchIndex[] => {
  const all = migrations
    .flatMap(({ sql }) => sql.split('\n'))
    .filter((line) => line.startsWith(MARK))
    .map((line): SearchIndex => JSON.parse(line.slice(MARK.length)))
  return [...new Map(all.map((each) => [each.table, each])).values()].filter(
    ({ columns }) => columns.length > 0
  )
}

/**
 * The triggers use no function of the kit's, so that any program can write the table. They
 * note which rows are stale, and the server indexes those. A rowid would not survive VACUUM,
 * so each key gets an id. A whole number is its own, which spares a search the way back.
 */
const onSqlite = (index: SearchIndex): Record<string, string> => {
  const name = nameOfIndex(index)
  const [table, key] = [quote(index.table), quote(index.key)]
  const add = `INSERT INTO ${name}_rows (id, key)`
  const idAndKey = (own: string): string =>
    `CASE typeof(${own}) WHEN 'integer' THEN ${own} END, ${own}`
  const noting = (...sides: string[]): string =>
    `BEGIN ${sides.map((side) => `${add} VALUES (${idAndKey(`${side}.${key}`)}) ON CONFLICT (key) DO UPDATE SET isStale = 1;`).join(' ')} END`
  const watched = [key, ...index.columns.map(quote)]
  return {
    [name]: `CREATE VIRTUAL TABLE ${name} USING fts5(text, content='', contentless_delete=1, tokenize='trigram case_sensitive 1')`,
    [`${name}_rows`]: `CREATE TABLE ${name}_rows (id INTEGER PRIMARY KEY, key UNIQUE, isStale DEFAULT 1);
      ${add} SELECT ${idAndKey(key)} FROM ${table};
      CREATE INDEX ${name}_stale ON ${name}_rows (id) WHERE isStale`,
    [`${name}_insert`]: `CREATE TRIGGER ${name}_insert AFTER INSERT ON ${table} ${noting('new')}`,
    [`${name}_update`]: `CREATE TRIGGER ${name}_update AFTER UPDATE OF ${watched} ON ${table} ${noting('old', 'new')}`,
    [`${name}_delete`]: `CREATE TRIGGER ${name}_delete AFTER DELETE ON ${table} ${noting('old')}`,
  }
}

const onPostgres = (index: SearchIndex): Record<string, string> => {
  const parts = index.columns.map(
    (column) =>
      `${plainLettersInPostgres(`${quote(column)}::text`)} gin_trgm_ops`
  )
  const name = nameOfIndex(index)
  return {
    [name]: `CREATE INDEX CONCURRENTLY ${name} ON ${quote(index.table)} USING gin (${parts})`,
  }
}

/** What is there of all indexes. On SQLite, a virtual table's own tables go with it. */
const partsIn = async (connection: Connection) =>
  (await connection.all(
    connection.sqlite
      ? `SELECT name, type, 1 AS valid FROM sqlite_master WHERE name GLOB '${SEARCH_PREFIX}*'
           AND (type = 'trigger' OR sql GLOB 'CREATE VIRTUAL*' OR type = 'table' AND name GLOB '*_rows') ORDER BY type DESC`
      : `SELECT relname AS name, 'index' AS type, indisvalid AS valid FROM pg_index JOIN pg_class ON oid = indexrelid
         WHERE starts_with(relname, '${SEARCH_PREFIX}') AND relnamespace = current_schema()::regnamespace`
  )) as { name: string; type: string; valid: unknown }[]

const dropAllBut = async (
  connection: Connection,
  kept: SearchIndex[]
): Promise<void> => {
  for (const { name, type } of await partsIn(connection))
    if (!kept.some((each) => name.startsWith(nameOfIndex(each))))
      await connection.exec(`DROP ${type} ${name}`)
}

/** Before migrations run, in their transaction: drops each index that could be in their way. */
export const makeWayFor = (
  connection: Connection,
  { migrations, waiting }: Record<'migrations' | 'waiting', Migration[]>
): Promise<void> => {
  const text = waiting
    .flatMap(({ sql }) => sql.split('\n'))
    .filter((line) => !line.startsWith('--'))
    .join('\n')
    .toLowerCase()
  const mentions = (name: string): boolean => text.includes(name.toLowerCase())
  // SQLite rebuilds a table for most changes. PostgreSQL's index minds only a column's type and name.
  const isInTheWay = ({ table, columns }: SearchIndex): boolean =>
    mentions(table) &&
    (Boolean(connection.sqlite) ||
      (columns.some(mentions) && ['type', 'rename'].some(mentions)))
  const applied = migrations.filter((each) => !waiting.includes(each))
  return dropAllBut(
    connection,
    declaredIn(applied).filter((index) => !isInTheWay(index))
  )
}

/** Makes the indexes that are declared and missing, and drops any other. A search works without, so a failure is only told. */
export const makeSearchIndexes = async (
  connection: Connection,
  migrations: Migration[]
): Promise<void> => {
  const { sqlite, exec } = connection
  const [tables, parts] = [await connection.tables(), await partsIn(connection)]
  const wanted = declaredIn(migrations).filter(({ table, key, columns }) => {
    const own = tables.find(({ name }) => name === table)?.columns ?? []
    return [key, ...columns].every((column) =>
      own.some(({ name }) => name === column)
    )
  })
  const statementsFor = sqlite ? onSqlite : onPostgres
  const whole = wanted.filter((index) =>
    Object.keys(statementsFor(index)).every((each) =>
      parts.some(({ name, valid }) => name === each && valid)
    )
  )
  try {
    await dropAllBut(connection, whole)
    for (const index of wanted.filter((each) => !whole.includes(each))) {
      const sql = Object.values(statementsFor(index)).join(';')
      if (!sqlite) await exec('CREATE EXTENSION IF NOT EXISTS pg_trgm')
      await exec(sqlite ? `BEGIN IMMEDIATE; ${sql}; COMMIT` : sql)
    }
  } catch (error) {
    console.warn(
      `A search index could not be made, so searches read every row: ${thrown(error).message}`
    )
  }
}
