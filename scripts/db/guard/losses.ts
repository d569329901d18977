// One guard for every migration: keep the rows that it may touch, run it, and compare.

import { quote, type Connection, type Table } from '../connection'

import { firstRows, keysOf } from './rows'

type Column = Table['columns'][number]

const word = (name: string): string =>
  `(?<!\\w)"?${name.replace(/\W/g, '\\$&')}"?(?!\\w)`

const says = (sql: string, pattern: string): boolean =>
  new RegExp(pattern, 'i').test(sql)

/** An UPDATE or a renamed enum value says in so many words what it changes. */
const isSetOnPurpose = (
  sql: string,
  table: Table,
  { name, type }: Column
): boolean =>
  says(
    sql,
    `UPDATE\\s+${word(table.name)}\\s+SET\\s(?:(?!\\bWHERE\\b)[^;])*${word(name)}\\s*=`
  ) || says(sql, `ALTER TYPE ${word(type.replace(/["[\]]/g, ''))} RENAME VALUE`)

/** A column's value in a form that does not depend on its type: 5, 5.0 and "5" are alike. */
const comparable = ({ sqlite }: Connection, { name, type }: Column): string => {
  if (sqlite) return quote(name)
  if (/^numeric[^[]*$/.test(type)) return `trim_scale(${quote(name)})::text`
  if (/^(timestamp|date)[^[]*$/.test(type))
    return `${quote(name)}::timestamp::text`
  return `${quote(name)}${type === 'json' ? '::jsonb' : ''}::text`
}

interface Kept {
  table: Table
  /** The temporary table that holds its rows. */
  copy: string
}

/** `pairs` are a column before and after. Gives the earlier rows that are no longer there. */
const missingRows = (
  connection: Connection,
  { copy, now, pairs }: { copy: string; now: Table; pairs: Column[][] }
): Promise<string> => {
  const [before, after] = [0, 1].map((side) =>
    pairs.map((pair) => {
      const value =
        side === 0 ? quote(pair[0].name) : comparable(connection, pair[1])
      const retyped = connection.sqlite && pair[0].type !== pair[1].type
      return `${retyped ? `as_text(${value})` : value} AS ${quote(pair[0].name)}`
    })
  )
  return firstRows(
    connection,
    `SELECT ${before} FROM ${copy} EXCEPT SELECT ${after} FROM ${quote(now.name)}`
  )
}

const lossesIn = async (
  connection: Connection,
  { table, copy, now, sql }: Kept & { now: Table; sql: string }
): Promise<string[]> => {
  const pairs = table.columns.flatMap((column) => {
    const same = now.columns.find(({ name }) => name === column.name)
    return same && !isSetOnPurpose(sql, table, column) ? [[column, same]] : []
  })
  const keys = pairs.filter(([{ isKey }]) => isKey)
  const missing = (more: Column[][]) =>
    missingRows(connection, {
      copy,
      now,
      pairs: [...new Set([...keys, ...more])],
    })
  const losses: string[] = []

  if (pairs.length > 0 && (await missing(pairs))) {
    const gone = keys.length > 0 && (await missing([]))
    if (gone) return [`Rows of ${table.name} would be lost:${gone}`]
    for (const pair of pairs) {
      const rows = await missing([pair])
      if (rows)
        losses.push(`${table.name}.${pair[0].name} would change in:${rows}`)
    }
  }

  const has = ({ columns }: Table, { name }: Column) =>
    columns.some((each) => each.name === name)
  for (const column of table.columns.filter((each) => !has(now, each))) {
    // It was renamed if a new column holds the same values.
    let renamed = false
    for (const added of now.columns.filter((each) => !has(table, each))) {
      renamed ||= !(await missing([[column, added]]))
    }
    const shown = [...new Set([...keysOf(table), column.name])].map(quote)
    const rows =
      !renamed &&
      (await firstRows(
        connection,
        `SELECT ${shown} FROM ${copy} WHERE ${quote(column.name)} IS NOT NULL`
      ))
    if (rows)
      losses.push(
        `${table.name}.${column.name} would be dropped, with its values in:${rows}`
      )
  }
  return losses
}

/** Call before running `script`. The result, called after it, lists what was lost or changed. */
export const watchForLosses = async (
  connection: Connection,
  script: string
): Promise<() => Promise<string[]>> => {
  const sql = script.replace(/--.*|\/\*[^]*?\*\//g, '')
  const onlyAdds =
    !/\b(DROP|TRUNCATE|REPLACE|ALTER\s+COLUMN)\b|\bALTER\b[^;]*\bTYPE\b/i.test(
      sql
    )
  const before = await connection.tables()
  const kept: Kept[] = []
  connection.sqlite?.function('as_text', { safeIntegers: true }, (value) =>
    value === null ? null : String(value)
  )

  for (const table of onlyAdds ? [] : before) {
    const name = word(table.name)
    const isTouched = says(sql, name) || /\bCASCADE\s*;/i.test(sql)
    if (!isTouched || says(sql, `DELETE\\s+FROM\\s+${name}`)) continue
    const copy = `before_migration_${kept.length}`
    const columns = table.columns.map(
      (each) => `${comparable(connection, each)} AS ${quote(each.name)}`
    )
    // A write by the running app would otherwise look like the migration's doing.
    if (!connection.sqlite)
      await connection.exec(
        `LOCK ${quote(table.name)} IN SHARE ROW EXCLUSIVE MODE`
      )
    await connection.exec(
      `CREATE TEMP TABLE ${copy} AS SELECT ${columns} FROM ${quote(table.name)}`
    )
    kept.push({ table, copy })
  }

  return async () => {
    const after = await connection.tables()
    const added = after.filter(
      ({ name }) => !before.some((old) => old.name === name)
    )
    const losses: string[] = []
    for (const { table, copy } of kept) {
      const same = after.find(({ name }) => name === table.name)
      let found =
        same && (await lossesIn(connection, { table, copy, now: same, sql }))
      // It was renamed if a new table holds the same rows.
      for (const now of same ? [] : added) {
        if (
          (await lossesIn(connection, { table, copy, now, sql })).length === 0
        )
          found = []
      }
      const rows =
        !found &&
        (await firstRows(
          connection,
          `SELECT ${keysOf(table).map(quote).join() || '*'} FROM ${copy}`
        ))
      losses.push(
        ...(found ??
          (rows
            ? [`${table.name} would be dropped, with its rows:${rows}`]
            : []))
      )
      await connection.exec(`DROP TABLE ${copy}`)
    }
    return losses
  }
}
