// Copies what a stretch of a migration could lose, and looks for it afterwards.

import { quote, type Connection } from '../connection'

import {
  alike,
  comparable,
  prepareComparing,
  type Column,
  type Pair,
} from './comparing'
import { firstRows, keysOf } from './rows'
import type { Loss, Stored } from './script'

/** A table that may lose any value, or with `dropped` only those of one column. */
export interface Risk {
  table: Stored
  dropped?: Column
}

/** What the catalog says that a stretch may have lost, among the tables and columns that `matters`. */
export const risksBetween = (
  [before, after]: Stored[][],
  matters: (id: string) => boolean
): Risk[] =>
  before
    .filter(({ id }) => matters(id))
    .flatMap((old): Risk[] => {
      const table = {
        ...old,
        columns: old.columns.filter(({ id }) => matters(id)),
      }
      const now = after.find(({ id }) => id === table.id)
      if (now?.version !== table.version)
        return table.columns.length > 0 ? [{ table }] : []
      return table.columns
        .filter(({ id }) => !now.columns.some((each) => each.id === id))
        .map((dropped) => ({
          dropped,
          table: {
            ...table,
            columns: table.columns.filter(
              (each) => each.isKey || each === dropped
            ),
          },
        }))
    })

export interface Kept {
  table: Stored
  /** The temporary table that holds its rows. */
  copy: string
}

export const keep = async (
  connection: Connection,
  { table, dropped }: Risk,
  copy: string
): Promise<Kept> => {
  const columns = table.columns.map(
    (each) => `${comparable(connection, each)} AS ${quote(each.name)}`
  )
  // A write by the running app would otherwise look like the migration's doing.
  if (!connection.sqlite)
    await connection.exec(`LOCK ${table.ref} IN SHARE ROW EXCLUSIVE MODE`)
  const where = dropped ? `WHERE ${quote(dropped.name)} IS NOT NULL` : ''
  await connection.exec(
    `CREATE TEMP TABLE ${copy} AS SELECT ${columns} FROM ${table.ref} ${where}`
  )
  return { table, copy }
}

/** A column that may no longer be empty has to be filled in, which loses nothing. */
const isFilledIn = ([old, next]: Pair): boolean =>
  next.isRequired && !old.isRequired && !old.isKey

/** The earlier rows that are no longer there. */
const missingRows = (
  connection: Connection,
  { copy, now, pairs }: { copy: string; now: Stored; pairs: Pair[] }
): Promise<string> => {
  const hasKey = pairs.some(([{ isKey }]) => isKey)
  const [before, after] = [copy, now.ref].map((from, side) => {
    const values = pairs.map((pair) => alike(connection, pair)[side])
    const named = values.map(
      (value, index) => `${value} AS ${quote(pairs[index][0].name)}`
    )
    // Without a key, rows that are alike are told apart by number.
    const twin = hasKey
      ? ''
      : `, row_number() OVER (PARTITION BY ${values}) AS "copy number"`
    const filled = pairs
      .filter(isFilledIn)
      .map((pair) => `AND ${quote(pair[side].name)} IS NOT NULL`)
    return `SELECT ${named}${twin} FROM ${from} WHERE true ${filled.join(' ')}`
  })
  return firstRows(connection, `${before} EXCEPT ${after}`)
}

interface Search extends Kept {
  now: Stored
  /** Whether a column of `now` has a name that its table lacked before the migration. */
  isNew: (column: Column) => boolean
}

const lossesIn = async (
  connection: Connection,
  { table, copy, now, isNew }: Search
): Promise<Loss[]> => {
  const pairs: Pair[] = []
  const unpaired: Column[] = []
  for (const column of table.columns) {
    const same =
      now.columns.find(({ id }) => id === column.id) ??
      now.columns.find(({ name }) => name === column.name)
    if (same) pairs.push([column, same])
    else unpaired.push(column)
  }
  const whole = pairs.filter((pair) => !isFilledIn(pair))
  const keys = keysOf(table).every((name) =>
    pairs.some(([each]) => each.name === name)
  )
    ? pairs.filter(([{ isKey }]) => isKey)
    : whole
  const missing = (more: Pair[]) =>
    missingRows(connection, {
      copy,
      now,
      pairs: [...new Set([...keys, ...more])],
    })
  const losses: Loss[] = []
  const lose = (message: string, column?: Column): Loss[] => {
    losses.push({ table: table.name, column: column?.name, message })
    return losses
  }
  const compare = async (pair: Pair): Promise<void> => {
    const rows = await missing([pair])
    if (rows)
      lose(`${table.name}.${pair[0].name} would change in:${rows}`, pair[0])
  }

  if (whole.length > 0 && (await missing(whole))) {
    const gone = keys.length > 0 ? await missing([]) : ''
    if (gone) return lose(`Rows of ${table.name} would be lost:${gone}`)
    for (const pair of whole) await compare(pair)
    if (losses.length === 0)
      return lose(`Rows of ${table.name} would change:${await missing(whole)}`)
  }
  for (const pair of pairs.filter(isFilledIn)) await compare(pair)

  for (const column of unpaired) {
    // It was renamed if a new column holds the same values.
    let renamed = false
    for (const added of now.columns.filter(isNew))
      renamed ||= !(await missing([
        ...(keys.length > 0 ? [] : whole),
        [column, added],
      ]))
    const shown = [...new Set([...keysOf(table), column.name])].map(quote)
    const rows =
      !renamed &&
      (await firstRows(
        connection,
        `SELECT ${shown} FROM ${copy} WHERE ${quote(column.name)} IS NOT NULL`
      ))
    if (rows)
      lose(
        `${table.name}.${column.name} would be dropped, with its values in:${rows}`,
        column
      )
  }
  return losses
}

/** What of a copy is in none of the tables `after`. `start` is the catalog before the migration. */
export const lossesOf = async (
  connection: Connection,
  kept: Kept,
  { start, after }: { start: Stored[]; after: Stored[] }
): Promise<Loss[]> => {
  const { table, copy } = kept
  const rows = await firstRows(
    connection,
    `SELECT ${keysOf(table).map(quote).join() || '*'} FROM ${copy}`
  )
  if (!rows) return []
  await prepareComparing(connection)

  const original = start.find(({ id }) => id === table.id) ?? table
  const isNew = ({ name }: Column): boolean =>
    !original.columns.some((each) => each.name === name)
  const same =
    after.find(({ id }) => id === table.id) ??
    after.find(({ name }) => name === table.name || name === original.name)
  const own =
    same && (await lossesIn(connection, { ...kept, now: same, isNew }))
  if (own?.length === 0 || same?.id === table.id) return own as Loss[]

  // It was moved if a new table holds the same rows.
  for (const now of after.filter(
    ({ id }) => !start.some((old) => old.id === id)
  )) {
    if (
      now !== same &&
      (await lossesIn(connection, { ...kept, now, isNew })).length === 0
    )
      return []
  }
  return (
    own ?? [
      {
        table: table.name,
        message: `${table.name} would be dropped, with its rows:${rows}`,
      },
    ]
  )
}
