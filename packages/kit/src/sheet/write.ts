import Papa from 'papaparse'

import { fieldInfo, isBlank, schemaAt } from '../rules'
import type { Schema } from '../rules/internals'
import { decimalMark } from '../rules/language'
import { readingsByMark, writeNumber } from '../rules/numberText'
import { encoded, toWire, valueAt } from '../rules/values'

import { columnsOf, sheetFieldsOf, type Column } from './columns'
import { guarded } from './formulas'
import { isNumeric } from './reader'
import { sampleFor } from './sample'
import { onViewersClock, withZone } from './zones'

/** A file that a spreadsheet opens by the viewer's settings: where 0,5 is a number, `;` separates. */
export const toCsv = (rows: string[][]): string => {
  const delimiter = decimalMark() === ',' ? ';' : ','
  // Any delimiter is quoted, so that none can be mistaken for the file's.
  const quotes = (cell: string): boolean => /[,;|\t]/.test(cell)
  // Without the byte-order mark, Excel would not take it for UTF-8.
  return `\ufeff${Papa.unparse(rows, { delimiter, quotes })}\r\n`
}

/** 1.234 could be a thousand and more, but 1.2340 cannot. */
const numberCell = (value: unknown): string => {
  const text = writeNumber(value)
  const { point, comma } = readingsByMark(text)
  return point && comma && point !== comma ? `${text}0` : text
}

/** `guard` keeps a text from being run as a formula. */
export const writerFor = (
  rule: Schema,
  guard = guarded
): ((value: unknown) => string) => {
  const { kind } = fieldInfo(rule)
  if (isNumeric(rule)) return numberCell
  if (kind === 'date')
    return (value) => String(value).replace('T00:00:00.000Z', '')
  if (kind === 'dateTime') return (value) => onViewersClock(String(value))
  if (kind === 'json') return (value) => guard(JSON.stringify(value))
  if (kind !== 'list' && kind !== 'group')
    return (value) => guard(String(value))

  const row = schemaAt(rule, '0')
  const isText = row && !isNumeric(row)
  return (value) => {
    const isPlain =
      isText &&
      Array.isArray(value) &&
      value.every(
        (each) =>
          typeof each === 'string' && /^(?![\s[])[^,;|\n]+(?<!\s)$/.test(each)
      )
    if (isPlain) return guard(value.join('\n'))
    return JSON.stringify(sheetFieldsOf(value, rule))
  }
}

/** Its name is the same in every language. */
const headingOf = ({ path, kind }: Column): string =>
  kind === 'dateTime' ? withZone(path) : path

/** The header, and a row of cells for each row. */
export const gridOf = <Cell>(
  rows: object[],
  all: Column[],
  writerOf: (rule: Schema) => (value: unknown) => Cell
): (Cell | string)[][] => {
  const columns = all
    // What a query did not load is not the same as empty.
    .filter(({ path }) => rows.length === 0 || path.split('.')[0] in rows[0])
    .map((column) => ({ ...column, write: writerOf(column.rule) }))

  return [
    columns.map(headingOf),
    ...rows.map((row) =>
      columns.map(({ path, rule, write }) =>
        write(toWire(encoded(valueAt(row, path), rule)))
      )
    ),
  ]
}

export const exportCsv = (
  schema: Schema,
  rows: object[],
  columns: Column[] = columnsOf(schema)
): string =>
  toCsv(
    gridOf(rows, columns, (rule) => {
      const write = writerFor(rule)
      return (value) => (isBlank(value) ? '' : write(value))
    })
  )

/** A file to start from: the header, and two rows of valid values. `known` has, by path, the cells that cannot be made up. */
export const exampleCsv = (
  schema: Schema,
  columns: Column[] = columnsOf(schema),
  known: Record<string, string | undefined> = {}
): string =>
  toCsv([
    columns.map(headingOf),
    ...[1, 2].map((n) =>
      columns.map(({ path, rule }) => {
        const value = known[path] ?? encoded(sampleFor(rule, n), rule)
        return isBlank(value) ? '' : writerFor(rule)(toWire(value))
      })
    ),
  ])
