// A column of days or instants.

import { currentLocale } from '../rules'
import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import { readDate } from './dates'
import { CellProblem, settle, type Context, type Reader } from './reader'
import { instantsAt, viewersZone } from './zones'

const MIDNIGHT = '00:00:00.000'
const DAY_SECONDS = 86_400

const inWords = (date: string): string =>
  new Date(date.slice(0, 10)).toLocaleDateString(currentLocale(), {
    dateStyle: 'long',
    timeZone: 'UTC',
  })

/** A spreadsheet counts days from 1900, or on an old Mac from 1904. */
const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) }

/** Gives a function that writes a count of days as a date, and leaves any other cell as it is. */
const serials = ({ cells, ask }: Context): ((cell: string) => string) => {
  const isSerial = (cell: string): boolean =>
    /^\s*\d{5}([.,]\d+)?\s*$/.test(cell)
  const dateOf = (cell: string, epoch: keyof typeof EPOCHS): string =>
    new Date(
      EPOCHS[epoch] +
        Math.round(Number(cell.replace(',', '.')) * DAY_SECONDS) * 1000
    )
      .toISOString()
      .slice(0, -1)
  const first = cells.find(isSerial)
  const epoch =
    first &&
    ask('serials', first, {
      1900: inWords(dateOf(first, 1900)),
      1904: inWords(dateOf(first, 1904)),
    })
  return (cell) =>
    epoch && isSerial(cell) ? dateOf(cell, Number(epoch) as 1900) : cell
}

/** Gives the day of a cell whose year has two digits. The order and the century are one question. */
const shortYears = ({
  cells,
  ask,
}: Context): ((cell: string) => string | undefined) => {
  const today = new Date().toJSON()
  const dayOf = (cell: string, way: string): string | undefined => {
    const [order, past] = way.split('-')
    const day = propertiesOf<Record<string, string>>(readDate(cell).short)[
      order
    ]
    return past && day && day > today ? `19${day.slice(2)}` : day
  }
  const orders = ['day', 'month', 'year']
  const short = [...new Set(cells)].filter((cell) =>
    orders.some((order) => dayOf(cell, order))
  )
  if (short.length === 0) return () => undefined

  const fitting = orders.filter((order) =>
    short.every((cell) => dayOf(cell, order))
  )
  const readings = new Map<string, string>()
  for (const order of fitting.length > 0 ? fitting : orders) {
    for (const way of [order, `${order}-past`]) {
      const all = String(short.map((cell) => dayOf(cell, way)))
      if (!readings.has(all)) readings.set(all, way)
    }
  }
  const ways = [...readings.values()]
  const variety = (cell: string): number =>
    new Set(ways.map((way) => dayOf(cell, way))).size
  const sample = short.reduce((best, cell) =>
    variety(cell) > variety(best) ? cell : best
  )
  const offers = ways.flatMap((way) => {
    const day = dayOf(sample, way)
    if (!day) return []
    const date = inWords(day)
    return [
      [
        way,
        way.endsWith('past')
          ? phrase('{date}, and none is in the future', { date })
          : date,
      ],
    ]
  })
  const way = ask('years', sample, Object.fromEntries(offers))
  return (cell) => way && dayOf(cell, way)
}

export const dates = (given: Context, withTime: boolean): Reader => {
  const spelled = serials(given)
  const context = { ...given, cells: given.cells.map(spelled) }
  const shortDayOf = shortYears(context)
  const longDayOf = settle(context, 'dates', (cell) => {
    const { day, month } = readDate(cell)
    return { day, month }
  })
  const dayOf = (cell: string) => longDayOf(cell) ?? shortDayOf(cell)
  const unzoned =
    withTime &&
    given.cells.find(
      (cell) => dayOf(spelled(cell)) && !readDate(spelled(cell)).offset
    )
  const zone =
    context.zone ??
    (unzoned && context.ask('zone', unzoned) === 'local' && viewersZone())

  return (cell) => {
    const { time = MIDNIGHT, offset } = readDate(spelled(cell))
    const day = dayOf(spelled(cell))
    if (!day) return cell
    if (!withTime) return time === MIDNIGHT ? day : `${day}T${time}Z`
    if (offset || !zone) return `${day}T${time}${offset ?? 'Z'}`
    if (time >= '24' || Number.isNaN(Date.parse(`${day}T${time}`))) return cell
    return (
      instantsAt(`${day}T${time}`, zone)[0] ??
      new CellProblem(
        phrase(
          '{label} is in the hour that is skipped when the clocks go forward',
          { label: context.label }
        )
      )
    )
  }
}
