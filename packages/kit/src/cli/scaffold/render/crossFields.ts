// Samples that fit their own rules one by one may still break a rule across fields.

import { readable } from '../../../rules'
import type { Schema } from '../../../rules/internals'
import { tryParse } from '../../../rules/tryParse'
import { isCrossChecked } from '../../../rules/update'

import type { Input } from './inputs'

/** The scenarios have the samples 1 and 2, which a unique column could not repeat. */
export const FIRST_FREE = 3
const SERIALS = [FIRST_FREE, 4, 5, 6]
const MOST_TRIALS = 2000

/** By field: which sample it gets, or 0 for none. */
export type Choice = Record<string, number>

/** The choice nearest to `start` whose values the whole schema accepts, if varying the `free` fields finds one. */
export const choiceFitting = (
  schema: Schema,
  {
    inputs,
    free,
    start,
    valueOf,
  }: {
    inputs: Input[]
    free: Input[]
    start: Choice
    valueOf: (input: Input, n: number) => unknown
  }
): Choice | undefined => {
  const fits = (choice: Choice): boolean => {
    const values = inputs
      .filter(({ name }) => choice[name])
      .map((each) => [each.name, valueOf(each, choice[each.name])])
    return !tryParse(
      readable(schema),
      Object.fromEntries(values)
    ).error?.issues.some(({ code }) => code === 'custom')
  }

  const queue = new Map([[JSON.stringify(start), start]])
  for (const choice of queue.values()) {
    if (fits(choice)) return choice
    for (const { name, required } of queue.size < MOST_TRIALS
      ? free.filter((each) => isCrossChecked(schema, each.name))
      : []) {
      for (const n of required ? SERIALS : [...SERIALS, 0]) {
        const next = { ...choice, [name]: n }
        queue.set(JSON.stringify(next), next)
      }
    }
  }
}
