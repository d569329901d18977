import type * as z from 'zod'

import { fieldIssues, humanMessages, readable, UNREADABLE } from '../rules'
import type { Schema } from '../rules/internals'
import { phrase } from '../rules/language'
import { tryParse } from '../rules/tryParse'
import { propertiesOf } from '../rules/unknown'

import { columnReader } from './columnReader'
import { columnsOf, type Column } from './columns'
import { swallowedIn, tooLongIn, totalIn } from './doubts'
import type { Sheet } from './parse'
import { AS_SHOWN, VERSION } from './preview'
import {
  answerTo,
  keyOf,
  type Answers,
  type Question,
  type Topic,
} from './questions'
import { CellProblem, isNumeric, type Context } from './reader'
import type { SheetRow } from './table'
import { splitZone } from './zones'

export interface Problem {
  /** The path of its field, or `root`. */
  field: string
  message: string
}

export interface ReadRow extends SheetRow {
  /** What a form would send for it, and what the schema makes of that. */
  input: object
  data?: unknown
  problems: Problem[]
}

interface Choices {
  /** For each heading, its field's path, or "" to leave it out. */
  paths: string[]
  answers: Answers
  /** In place of the schema's. The rows are then left for the server to judge. */
  columns?: Column[]
  /** The rows may update stored ones: no column is required, and an empty cell clears. */
  isUpdate?: boolean
}

const mismatchesIn = (
  { paths, isUpdate }: Choices,
  columns: Column[]
): string[] =>
  columns.flatMap(({ path, label, required, namedIn }) => {
    const count = paths.filter((each) => each === path).length
    if (count > 1)
      return phrase('Two columns are matched to {label}', { label })
    return count === 0 &&
      required &&
      !isUpdate &&
      !(namedIn && paths.includes(namedIn))
      ? phrase('No column is matched to {label}, which is required', { label })
      : []
  })

const set = (input: object, path: string, value: unknown): void => {
  const keys = path.split('.')
  const last = keys.pop() as string
  propertiesOf(
    keys.reduce((parent, key) => (propertiesOf(parent)[key] ??= {}), input)
  )[last] = value
}

/** The index of the heading that a problem is under, or -1. */
export const placeOf = ({ field }: Problem, paths: string[]): number =>
  paths.findIndex((path) => path && `${field}.`.startsWith(`${path}.`))

const FOR_THE_FILE: Topic[] = ['decimal', 'dates', 'zone', 'lists']

/** Whether a spreadsheet may have made this cell of another text, or of a longer number. */
const mayBeRendered = (
  { rule, kind }: Column,
  row: SheetRow,
  index: number
): boolean => {
  const { number, date, isBoolean } = row.typed?.[index] ?? {}
  const cell = row.cells[index] ?? ''
  if (row.typed && !number && !date && !isBoolean) return false
  if (['date', 'dateTime', 'boolean', 'json', 'password'].includes(kind))
    return false
  return isNumeric(rule)
    ? /\de|(\d\D?){9}/i.test(number ?? cell)
    : cell.length <= 40 &&
        /\d|^(true|false|wahr|falsch|verdadero|falso)$/i.test(cell)
}

/** How a sheet is read. Rows mean something only once nothing is `open` and there are no `mismatches`. */
export const readingOf = (sheet: Sheet, schema: Schema, choices: Choices) => {
  const { paths, answers, isUpdate, columns = columnsOf(schema) } = choices
  const questions: Question[] = []
  const raise = (question: Question): string | undefined => {
    if (!questions.some((each) => keyOf(each) === keyOf(question)))
      questions.push(question)
    return answerTo(question, answers)
  }

  const swallowed = swallowedIn(sheet)
  if (swallowed) raise({ topic: 'quotes', cell: swallowed })
  const total = totalIn(sheet)
  const keepsAll =
    !total ||
    raise({ topic: 'total', cell: total.cells.filter(Boolean).join(' ') }) ===
      'keep'
  const rows = keepsAll ? sheet.rows : sheet.rows.slice(0, -1)

  const hasTextCell = (index: number, cell: string): boolean =>
    rows.some(
      ({ cells, typed }) =>
        typed && !typed[index]?.number && cells[index] === cell
    )

  const readers = paths.flatMap((path, index) => {
    const column = columns.find((each) => each.path === path)
    if (!column) return []
    const isCompared =
      isUpdate && answers[keyOf({ topic: 'renderings', column })] !== 'file'
    // In an export, NULL may be the stored text. The server asks where it is not.
    const keepsMarkers =
      isCompared &&
      paths.includes(VERSION) &&
      !answerTo({ topic: 'nulls', cell: '', column }, answers)
    const ask = ((topic, cell, offers) => {
      if (topic === 'nulls' && keepsMarkers) return 'text'
      // The server asks, unless it has the lost digits.
      if (topic === 'exponents' && isCompared && !hasTextCell(index, cell))
        return undefined
      const about = FOR_THE_FILE.includes(topic) ? undefined : column
      return raise({ topic, cell, offers, column: about })
    }) as Context['ask']
    const [, zone] = splitZone(sheet.header[index] ?? '')
    const { isMarker, ...reader } = columnReader(column, {
      rows,
      index,
      ask,
      zone,
    })
    const isForServer = (row: SheetRow): boolean =>
      (keepsMarkers && isMarker(reader.textIn(row))) ||
      (Boolean(isCompared) && mayBeRendered(column, row, index))
    return { column, index, isForServer, ...reader }
  })
  const parser = readable(schema) as z.ZodType
  const isTooLong = tooLongIn({ ...sheet, rows })

  const readRow = async (row: SheetRow): Promise<ReadRow> => {
    const input = {}
    const own: Problem[] = []
    const asShown: Record<string, string> = {}
    const cells = [...row.cells]
    for (const { column, index, isForServer, textIn, valueIn } of readers) {
      const { path, nullable, rule } = column
      const value = valueIn(row)
      if (row.typed?.[index]) cells[index] = textIn(row)
      if (isForServer(row)) asShown[path] = textIn(row)
      if (value instanceof CellProblem)
        own.push({ field: path, message: value.message })
      // JSON could not carry it to the server.
      else if (value === UNREADABLE)
        own.push({
          field: path,
          message:
            tryParse(rule, value).error?.issues[0].message ??
            phrase('{label} is not valid', { label: path }),
        })
      else if (value !== undefined) set(input, path, value)
      // As in a form, an emptied field does not get its default.
      else if (isUpdate || (nullable && !path.includes('.')))
        set(input, path, null)
    }
    if (isTooLong(row))
      own.push({
        field: 'root',
        message: phrase('This row has more cells than the header'),
      })
    if (Object.keys(asShown).length > 0) set(input, AS_SHOWN, asShown)
    if (choices.columns) return { ...row, cells, input, problems: own }

    const { data, error } = await parser.safeParseAsync(input, {
      error: humanMessages,
    })
    const others = (error ? fieldIssues(error) : []).filter(
      ({ field }) => !own.some((each) => each.field === field)
    )
    return { ...row, cells, input, data, problems: [...own, ...others] }
  }

  return {
    rows,
    questions,
    open: questions.filter((question) => !answerTo(question, answers)),
    mismatches: paths.some(Boolean)
      ? mismatchesIn(choices, columns)
      : [phrase('No column is matched to a field')],
    readRow,
  }
}

/** The question of whether a sheet's header is one, if it is in doubt. */
export const headerQuestion = ({
  header,
  headless,
}: Sheet): Question | undefined =>
  headless && { topic: 'header', cell: header.filter(Boolean).join(' ') }
