import type * as z from 'zod'

import { fieldIssues, humanMessages, isBlank, readable } from '../rules'
import type { Schema } from '../rules/internals'
import { phrase } from '../rules/language'

import { CellProblem, readerFor } from './cells'
import { columnsOf, type Column } from './columns'
import { unguarded } from './formulas'
import type { Sheet, SheetRow } from './parse'
import type { Answers, Question } from './questions'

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
}

const mismatchesIn = (paths: string[], columns: Column[]): string[] =>
  columns.flatMap(({ path, label, required }) => {
    const count = paths.filter((each) => each === path).length
    if (count > 1)
      return phrase('Two columns are matched to {label}', { label })
    return count === 0 && required
      ? phrase('No column is matched to {label}, which is required', { label })
      : []
  })

const set = (input: object, path: string, value: unknown): void => {
  const keys = path.split('.')
  const last = keys.pop() as string
  Object(keys.reduce((parent, key) => (Object(parent)[key] ??= {}), input))[
    last
  ] = value
}

/** The index of the heading that a problem is under, or -1. */
export const placeOf = ({ field }: Problem, paths: string[]): number =>
  paths.findIndex((path) => path && `${field}.`.startsWith(`${path}.`))

/** How a sheet is read. Rows mean something only once nothing is `open` and there are no `mismatches`. */
export const readingOf = (
  sheet: Sheet,
  schema: Schema,
  { paths, answers }: Choices
) => {
  const columns = columnsOf(schema)
  const questions: Question[] = []
  const ask = <Topic extends keyof Answers>(topic: Topic, cell: string) => {
    if (!questions.some((each) => each.topic === topic))
      questions.push({ topic, cell })
    return answers[topic]
  }
  const cellAt = ({ cells }: SheetRow, index: number): string =>
    // After "a, " a parser takes quotes for part of the text.
    unguarded((cells[index] ?? '').replace(/^ +"([^"]*)" *$/, '$1'))

  const readers = paths.flatMap((path, index) => {
    const column = columns.find((each) => each.path === path)
    if (!column) return []
    const cells = sheet.rows
      .map((row) => cellAt(row, index))
      .filter((cell) => !isBlank(cell))
    return { ...column, index, read: readerFor({ ...column, cells, ask }) }
  })
  const parser = readable(schema) as z.ZodType

  const readRow = async (row: SheetRow): Promise<ReadRow> => {
    const input = {}
    const own: Problem[] = []
    for (const { path, index, read, nullable } of readers) {
      const cell = cellAt(row, index)
      const value = isBlank(cell) ? undefined : read(cell)
      if (value instanceof CellProblem)
        own.push({ field: path, message: value.message })
      else if (value !== undefined) set(input, path, value)
      // As in a form, an emptied field does not get its default.
      else if (nullable && !path.includes('.')) set(input, path, null)
    }
    if (row.cells.length > sheet.header.length) {
      own.push({
        field: 'root',
        message: phrase('This row has more cells than the header'),
      })
    }

    const { data, error } = await parser.safeParseAsync(input, {
      error: humanMessages,
    })
    const others = (error ? fieldIssues(error) : []).filter(
      ({ field }) => !own.some((each) => each.field === field)
    )
    return { ...row, input, data, problems: [...own, ...others] }
  }

  return {
    questions,
    open: questions.filter(({ topic }) => !answers[topic]),
    mismatches: paths.some(Boolean)
      ? mismatchesIn(paths, columns)
      : [phrase('No column is matched to a field')],
    readRow,
  }
}
