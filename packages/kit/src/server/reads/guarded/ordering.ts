// An order must not tell what it goes by. Where that is hidden in some row, the rows
// are put in order here, as if it were null.

import { columnOf, type Column, type Model } from '../../../datamodel'
import { propertiesOf } from '../../../rules/unknown'
import { sameValue, valueAt } from '../../../rules/values'
import { showing } from '../../access/columns'
import { conditionFor } from '../../access/compile'
import { through, type Condition } from '../../access/conditions'
import { holdsForAll, type Scope } from '../../access/scope'
import type { Row } from '../../prisma/table'

import type { Page } from './arguments/query'
import { cannotJudge } from './refusals'

/** One thing to order by: a column, or with no `name` the number of related rows. */
export interface Term {
  path: Column[]
  name?: string
  isDescending: boolean
  nulls?: unknown
}

export const termsOf = (scope: Scope, model: Model, orderBy: unknown): Term[] =>
  [orderBy ?? []]
    .flat()
    .flatMap((each) => Object.entries(propertiesOf(each)))
    .flatMap(([name, way]): Term[] => {
      const column = columnOf(model, name)
      if (way === undefined) return []
      if (column?.kind === 'object') {
        return termsOf(scope, scope.policy.target(column), way).map((term) => ({
          ...term,
          path: [column, ...term.path],
        }))
      }
      const { sort = way, nulls, fields = name } = propertiesOf(way)
      // `_relevance` names its columns in `fields`.
      return [fields].flat().map((each) => ({
        path: [],
        name: name === '_count' ? undefined : String(each),
        isDescending: sort === 'desc',
        nulls,
      }))
    })

/** Whether the caller may read all that `rows` would be ordered by. */
export const isInSight = async (
  scope: Scope,
  start: Model,
  { terms, rows: all }: { terms: Term[]; rows: Condition }
): Promise<boolean> => {
  for (const { path, name } of terms) {
    let [model, rows] = [start, all]
    for (const relation of path) {
      model = scope.policy.target(relation)
      rows = through(scope.policy.back(relation), rows)
      const condition = conditionFor(scope, model, 'read')
      if (!(await holdsForAll(scope, model, { rows, condition }))) return false
    }
    const condition = showing(scope, model, name ? [name] : [])
    if (!(await holdsForAll(scope, model, { rows, condition }))) return false
  }
  return true
}

/** The `select` that gives a term's value, and the path to that in a row. */
export const selectFor = ({
  path,
  name,
}: Term): { select: Row; at: string } => {
  const names = path.map((relation) => relation.name)
  const steps = name
    ? [...names, name]
    : [...names.slice(0, -1), '_count', ...names.slice(-1)]
  const { select } = steps.reduceRight<unknown>(
    (inner, step) => ({ select: { [step]: inner } }),
    true
  ) as { select: Row }
  return { select, at: steps.join('.') }
}

const comparable = (
  scope: Scope,
  model: Model,
  { path, name = '' }: Term,
  value: unknown
) => {
  const column = columnOf(
    path.length > 0 ? scope.policy.target(path[path.length - 1]) : model,
    name
  )
  const { enums, provider } = scope.policy.datamodel
  if (column?.type === 'Decimal') return Number(value)
  // SQLite has an enum as text.
  const ranks =
    provider === 'sqlite'
      ? undefined
      : enums.find((each) => each.name === column?.type)
  return (ranks?.values.findIndex((each) => each.name === value) ??
    value) as number
}

/** Compares two rows that have been read with each term's `select`. */
export const comparing =
  (scope: Scope, model: Model, terms: Term[]) =>
  (...rows: [Row | undefined, Row | undefined]): number => {
    for (const term of terms) {
      const { at } = selectFor(term)
      const [a, b] = rows.map((row) => valueAt(row, at) ?? null)
      const sign = term.isDescending ? -1 : 1
      if (a === null && b === null) continue
      if (a === null || b === null) {
        const isLow = scope.policy.datamodel.provider !== 'postgresql'
        const isFirst = term.nulls
          ? term.nulls === 'first'
          : isLow !== term.isDescending
        return (a === null) === isFirst ? -1 : 1
      }
      const [x, y] = [a, b].map((value) =>
        comparable(scope, model, term, value)
      )
      if (x < y || x > y) return x < y ? -sign : sign
    }
    return 0
  }

/** Prisma's `cursor`, `skip` and `take`, on rows that are in order. */
export const pageOf = (
  model: Model,
  sorted: Row[],
  { cursor, skip = 0, take = Infinity, distinct }: Page
): Row[] => {
  if (distinct) throw cannotJudge('"distinct" with an order by what is hidden')
  const rows = take < 0 ? [...sorted].reverse() : sorted
  const wanted = Object.entries(cursor ?? {}).flatMap(([name, value]) =>
    columnOf(model, name)
      ? [[name, value] as const]
      : Object.entries(propertiesOf(value))
  )
  const start = rows.findIndex((row) =>
    wanted.every(([name, value]) => sameValue(undefined, row[name], value))
  )
  const page =
    start < 0 ? [] : rows.slice(start + skip, start + skip + Math.abs(take))
  return take < 0 ? page.reverse() : page
}
