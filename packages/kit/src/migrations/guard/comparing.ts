// When a value is the same after a migration, although its type is not.

import { quote, type Connection } from '../connection'

import type { Stored } from './script'
import { asExactDate, kindOfType } from './sqliteValues'

export type Column = Stored['columns'][number]

/** A column before and after. */
export type Pair = [Column, Column]

/** A column's value in a form that does not depend on its type: 5, 5.0 and "5" are alike. */
export const comparable = (
  { sqlite }: Connection,
  { name, type }: Column
): string => {
  if (sqlite) return quote(name)
  if (/^numeric[^[]*$/.test(type)) return `trim_scale(${quote(name)})::text`
  if (/^(timestamp|date)[^[]*$/.test(type))
    return `${quote(name)}::timestamp::text`
  return `${quote(name)}${type === 'json' ? '::jsonb' : ''}::text COLLATE "C"`
}

const isNumber = ({ type }: Column): boolean =>
  /^(numeric|double|real|integer|bigint|smallint)[^[]*$/.test(type)
const isText = ({ type }: Column): boolean =>
  /^(text|character)[^[]*$/.test(type)

const ISO_DATE = String.raw`^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d{1,6})?)?(Z|[+-]\d\d(:?\d\d)?)?)?$`

/** Makes the functions that `alike` uses. Text that is no date or no JSON stays as it is, and so differs. */
export const prepareComparing = async ({
  sqlite,
  exec,
}: Connection): Promise<void> => {
  if (sqlite) {
    const options = { safeIntegers: true }
    sqlite.function('as_text', options, (value) =>
      value === null ? null : String(value)
    )
    sqlite.function('as_number', options, (value) =>
      value === null
        ? null
        : String(value).replace(/^\S*[.e]\S*$/, (digits) => `${Number(digits)}`)
    )
    return
  }
  const reading = (name: string, expression: string): string =>
    `CREATE OR REPLACE FUNCTION pg_temp.${name}(given text) RETURNS text LANGUAGE plpgsql AS $$
     BEGIN RETURN ${expression}; EXCEPTION WHEN data_exception THEN RETURN given; END $$;`
  await exec(
    reading('as_json', 'given::jsonb::text') +
      reading(
        'as_date',
        `CASE WHEN given ~ '${ISO_DATE}' THEN (given::timestamptz AT TIME ZONE 'UTC')::text ELSE given END`
      )
  )
}

const onSqlite = ([old, next]: Pair, values: string[]): string[] => {
  const [from, to] = [old, next].map(({ type }) => kindOfType(type))
  if (to === 'DATETIME') return [asExactDate(values[0]), values[1]]
  const as = from === 'REAL' && to === 'TEXT' ? 'as_number' : 'as_text'
  return values.map((value) => `${as}(${value})`)
}

const onPostgres = ([old, next]: Pair, values: string[]): string[] => {
  if (isNumber(old) && isNumber(next))
    return values.map((value) => `(${value})::numeric`)
  const as =
    isText(old) &&
    ((/^(timestamp|date)[^[]*$/.test(next.type) && 'as_date') ||
      (/^jsonb?$/.test(next.type) && 'as_json'))
  return as ? [`pg_temp.${as}(${values[0]})`, values[1]] : values
}

/** SQL for a column's value in its copy and in its table, which is equal if nothing is lost. */
export const alike = (connection: Connection, pair: Pair): string[] => {
  const [old, next] = pair
  const values = [quote(old.name), comparable(connection, next)]
  if (old.type === next.type) return values
  return (connection.sqlite ? onSqlite : onPostgres)(pair, values)
}
