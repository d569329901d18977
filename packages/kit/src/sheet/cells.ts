// From a cell's text to what a form would send. Text that cannot be read stays, for its rule to refuse.

import { fieldInfo, isBlank, schemaAt, UNREADABLE } from '../rules'
import { englishInfo } from '../rules/fieldInfo'
import type { Schema } from '../rules/internals'
import { phrase } from '../rules/language'
import { exactNumber, readingsByMark } from '../rules/numberText'
import { readBoolean } from '../rules/plainValues'
import { fromWallClock } from '../wallClock'

import { simplified } from './columns'
import { readDate } from './dates'
import type { Answers } from './questions'

/** A cell whose rule has no words for what is wrong with it. */
export class CellProblem {
  constructor(readonly message: string) {}
}

export type Reader = (cell: string) => unknown

interface Context {
  rule: Schema
  label: string
  /** All of the column's filled cells. */
  cells: string[]
  /** Gives the answer, if there is one yet. */
  ask: <Topic extends keyof Answers>(
    topic: Topic,
    cell: string
  ) => Answers[Topic]
}

/** Which of two readings holds: the one that the column's other cells need, or else the person's. */
const settle = <Topic extends 'decimal' | 'dates'>(
  { cells, ask }: Context,
  topic: Topic,
  readingsOf: (
    cell: string
  ) => Partial<Record<NonNullable<Answers[Topic]>, string>>
) => {
  const needed = new Set<string>()
  let open: string | undefined
  for (const cell of cells) {
    const readings = Object.entries(readingsOf(cell)).filter(([, each]) => each)
    if (readings.length === 1) needed.add(readings[0][0])
    else if (new Set(readings.map(([, each]) => each)).size > 1) open ??= cell
  }
  const way = needed.size === 1 ? [...needed][0] : open && ask(topic, open)

  return (cell: string): string | undefined => {
    const readings = readingsOf(cell)
    return Object(readings)[way ?? ''] ?? Object.values(readings).find(Boolean)
  }
}

const numbers = (context: Context, asText: boolean): Reader => {
  const digitsOf = settle(context, 'decimal', readingsByMark)
  return (cell) => {
    const digits = digitsOf(cell)
    if (digits === undefined) return cell
    return asText ? digits : (exactNumber(digits) ?? digits)
  }
}

const MIDNIGHT = '00:00:00.000'

const dates = (context: Context, withTime: boolean): Reader => {
  const dayOf = settle(context, 'dates', (cell) => {
    const { day, month } = readDate(cell)
    return { day, month }
  })
  const unzoned =
    withTime &&
    context.cells.find((cell) => dayOf(cell) && !readDate(cell).offset)
  const zone = unzoned && context.ask('zone', unzoned)

  return (cell) => {
    const { time = MIDNIGHT, offset, shortYear } = readDate(cell)
    const day = dayOf(cell)
    if (!day) {
      const { label } = context
      return shortYear
        ? new CellProblem(
            phrase('{label} needs a year of four digits', { label })
          )
        : cell
    }
    if (!withTime) return time === MIDNIGHT ? day : `${day}T${time}Z`
    if (offset || zone !== 'local') return `${day}T${time}${offset ?? 'Z'}`
    return fromWallClock(`${day}T${time}`) ?? cell
  }
}

// As spreadsheets write them in the languages that the kit ships.
const YES = ['ja', 'j', 'wahr', 'si', 'verdadero', 't', 'x']
const NO = ['nein', 'falsch', 'falso', 'f']

const yesOrNo: Reader = (cell) => {
  const word = simplified(cell)
  if (word && [...YES, simplified(phrase('Yes'))].includes(word)) return true
  if (word && [...NO, simplified(phrase('No'))].includes(word)) return false
  return readBoolean(cell)
}

const choices = ({ rule }: Context): Reader => {
  const own = fieldInfo(rule).options ?? []
  const named = [
    ...own.map(({ value }) => ({ value, label: value })),
    ...own,
    ...(englishInfo(rule, '').options ?? []),
  ]
  // Signs count: A+ is not A-.
  const loose = (text: string): string =>
    text
      .normalize()
      .toLowerCase()
      .replace(/[\s_]+|(?<=\p{L})-(?=\p{L})/gu, '')

  return (cell) => {
    if (own.some(({ value }) => value === cell.trim())) return cell.trim()
    const found = named.filter(({ label }) => loose(label) === loose(cell))
    return new Set(found.map(({ value }) => value)).size === 1
      ? found[0].value
      : cell
  }
}

const json: Reader = (cell) => {
  try {
    return JSON.parse(cell)
  } catch {
    return UNREADABLE
  }
}

/** A list is JSON, or has an entry on each line. Whether a comma separates text too is asked. */
const lists = (context: Context): Reader => {
  const rule = schemaAt(context.rule, '0') as Schema
  const { kind } = fieldInfo(rule)
  const isJson = (cell: string): boolean =>
    /^\s*\[/.test(cell) && Array.isArray(json(cell))
  if (['group', 'list', 'json'].includes(kind))
    return (cell) => (isJson(cell) ? json(cell) : cell)

  const plain = context.cells.filter((cell) => !isJson(cell))
  const open = plain.find((cell) => /[,;|]/.test(cell) && !cell.includes('\n'))
  const splits =
    kind === 'choice' || (open && context.ask('lists', open) === 'split')
  const entriesOf = (cell: string): string[] =>
    cell
      .split(
        splits && !cell.includes('\n') ? (/[;|]/.exec(cell)?.[0] ?? ',') : '\n'
      )
      .map((entry) => entry.trim())
      .filter((entry) => !isBlank(entry))

  const read = readerFor({ ...context, rule, cells: plain.flatMap(entriesOf) })
  return (cell) => {
    if (isJson(cell)) return json(cell)
    const entries = entriesOf(cell).map(read)
    return entries.find((entry) => entry instanceof CellProblem) ?? entries
  }
}

export const readerFor = (context: Context): Reader => {
  const { kind } = fieldInfo(context.rule)
  switch (kind) {
    case 'integer':
    case 'number':
      return numbers(context, false)
    case 'decimal':
    case 'bigInteger':
      return numbers(context, true)
    case 'date':
    case 'dateTime':
      return dates(context, kind === 'dateTime')
    case 'boolean':
      return yesOrNo
    case 'choice':
      return choices(context)
    case 'json':
    case 'group':
      return json
    case 'list':
      return lists(context)
    default:
      return (cell) => cell
  }
}
