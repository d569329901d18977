import isEqual from 'lodash/isEqual.js'

import { columnOf, type Model } from '../../../datamodel'
import { isBlank } from '../../../rules'
import { sameValue } from '../../../rules/values'
import type { Row } from '../../prisma/table'
import { fail, type Change } from '../change'

/** One row that is about to be written, while it is checked. */
export interface Edit {
  /** What is valid of the input. The checks complete it. */
  values: Row
  /** For an update: the row as it is stored, and as its form has it. */
  stored?: Row
  shown?: Row
  /** The key of its team, once that is known. */
  team?: unknown
  /** It comes back by an undo. */
  isRestored?: boolean
  hasFailed?: boolean
  fail(field: string, message: string, code: string): void
}

/** The row as it would be after the edit. */
export const resultOf = ({
  stored,
  values,
}: Pick<Edit, 'stored' | 'values'>): Row => ({
  ...stored,
  ...Object.fromEntries(
    Object.entries(values).filter(([, value]) => value !== undefined)
  ),
})

/** To a filter, an empty text and null differ. */
const isSame = (a: unknown, b: unknown): boolean =>
  isBlank(a) ? isEqual(a, b) : sameValue(undefined, a, b)

/** The columns to which `values` gives something else than `stored` has. */
export const changedIn = (model: Model, values: Row, stored?: Row): string[] =>
  Object.keys(values).filter(
    (name) =>
      values[name] !== undefined &&
      columnOf(model, name) &&
      columnOf(model, name)?.kind !== 'object' &&
      !(stored && isSame(values[name], stored[name]))
  )

export const editOf = (change: Change): Edit => {
  const { values, stored, shown, team } = change
  const edit: Edit = {
    values,
    stored,
    shown,
    team,
    isRestored: Boolean(change.exact && !stored),
    fail(field, message, code) {
      edit.hasFailed = true
      fail(change, [{ field, message, code }])
    },
  }
  return edit
}
