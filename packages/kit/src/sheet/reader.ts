// What the readers of each kind of column share.

import { fieldInfo } from '../rules'
import type { Schema } from '../rules/internals'
import { propertiesOf } from '../rules/unknown'

import type { Answer, Topic } from './questions'

/** A cell whose rule has no words for what is wrong with it. */
export class CellProblem {
  constructor(readonly message: string) {}
}

export const isNumeric = (rule: Schema): boolean =>
  ['integer', 'number', 'decimal', 'bigInteger'].includes(fieldInfo(rule).kind)

export type Reader = (cell: string) => unknown

export interface Context {
  rule: Schema
  label: string
  /** All of the column's filled cells, and those that a workbook holds as numbers. */
  cells: string[]
  numbers?: Set<string>
  /** The time zone that its heading names. */
  zone?: string
  /** Gives the answer, if there is one yet. */
  ask: <Of extends Topic>(
    topic: Of,
    cell: string,
    offers?: Record<string, string>
  ) => Answer<Of> | undefined
}

/** Which of two readings holds: the one that the column's other cells need, or else the person's. */
export const settle = <Of extends 'decimal' | 'dates'>(
  { cells, ask }: Context,
  topic: Of,
  readingsOf: (cell: string) => Partial<Record<Answer<Of>, string>>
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
    return (
      propertiesOf<Record<string, string>>(readings)[way ?? ''] ??
      Object.values<string | undefined>(readings).find(Boolean)
    )
  }
}
