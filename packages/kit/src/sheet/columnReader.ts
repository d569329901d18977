// One column of a sheet: which text of its cells counts, and what is asked about them.

import { isBlank } from '../rules'
import { tryParse } from '../rules/tryParse'

import { readerFor } from './cells'
import type { Column } from './columns'
import { unguarded } from './formulas'
import { isNumeric, type Context, type Reader } from './reader'
import type { SheetRow } from './table'

/** What databases and spreadsheets write where there is no value. */
export const NO_VALUE =
  /^\s*(NULL|null|\\N|#(N\/A|NV|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!))\s*$/

interface Place {
  rows: SheetRow[]
  index: number
  ask: Context['ask']
  zone?: string
}

/** The rows whose numbers have more decimal places than their rule takes, and fit as they are shown. */
const roundedRows = (
  { rule }: Column,
  { rows, index, ask }: Place,
  read: Reader
): Set<SheetRow> => {
  const fits = (cell: string): boolean => !tryParse(rule, read(cell)).error
  const found = rows.filter(({ typed }) => {
    const { number, rounded } = typed?.[index] ?? {}
    return (
      number && rounded && rounded !== number && !fits(number) && fits(rounded)
    )
  })
  const { number = '', rounded = '' } = found[0]?.typed?.[index] ?? {}
  const isWanted = number && ask('rounding', number, { shown: rounded })
  return new Set(isWanted ? found : [])
}

export const columnReader = (column: Column, place: Place) => {
  const { rows, index, ask, zone } = place
  const takesNumbers = isNumeric(column.rule)
  const takesDates = ['date', 'dateTime'].includes(column.kind)

  /** A number or a date counts by its value, and anything else as it is shown. */
  const textIn = ({ cells, typed }: SheetRow): string => {
    const { number, date } = typed?.[index] ?? {}
    const value = takesNumbers ? (number ?? date) : takesDates && date
    return value || unguarded(cells[index] ?? '')
  }
  const filled = rows.map(textIn).filter((cell) => !isBlank(cell))

  const isMarker = (cell: string): boolean =>
    NO_VALUE.test(cell) &&
    !column.options?.some(({ value }) => value === cell.trim())
  const marker = filled.find(isMarker)
  const dropsMarkers = marker && ask('nulls', marker) !== 'text'
  const isEmpty = (cell: string): boolean =>
    isBlank(cell) || Boolean(dropsMarkers && isMarker(cell))

  const read = readerFor({
    ...column,
    ask,
    zone,
    cells: filled.filter((cell) => !isEmpty(cell)),
    numbers: new Set(
      rows
        .flatMap(({ typed }) => [
          typed?.[index]?.number,
          typed?.[index]?.rounded,
        ])
        .filter((text) => text !== undefined)
    ),
  })
  const rounded = takesNumbers ? roundedRows(column, place, read) : undefined

  return {
    textIn,
    isMarker,
    /** Undefined for an empty cell. */
    valueIn(row: SheetRow): unknown {
      const cell =
        (rounded?.has(row) && row.typed?.[index]?.rounded) || textIn(row)
      return isEmpty(cell) ? undefined : read(cell)
    },
  }
}
