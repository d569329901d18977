// What a model's list can be filtered by, and how the address says it.

import { fieldInfo, shapesOf } from '../rules'
import { phrase } from '../rules/language'
import { codecOf } from '../rules/layers'
import { listedFields, NUMBERS } from '../rules/listArgs'
import { startOfDay } from '../text/wallClock'

import { labelOf, ruleAt } from './display'
import type { Model, ModelRow } from './model'

export interface Filter {
  name: string
  label: string
  kind: 'choice' | 'boolean' | 'relation' | 'date' | 'dateTime' | 'number'
  /** A relation that a row may lack. */
  isOptional?: boolean
  /** Its parameters in the address: one, or the two ends of a range. */
  params: string[]
  options?: { value: string; label: string }[]
}

// The address has `page`, `search` and `sort` too.
const paramFor = (name: string): string =>
  /^(page|search|sort)$/.test(name) ? `by-${name}` : name

/** In the address: the rows that have no such related row. */
export const NONE = '∅'

const STAMPS = ['createdAt', 'updatedAt']

/** Those of the list's own columns come first, and a range after a choice. */
export const filtersOf = <Row extends ModelRow>(
  model: Model<Row>
): Filter[] => {
  const { schema, outputs = {}, columns, related = {} } = model
  const names = new Set([
    ...columns,
    ...[...shapesOf(schema), outputs].flatMap(Object.keys),
  ])

  const filters = [...names].flatMap((name): Filter | [] => {
    const rule = ruleAt(model, name)
    const info = rule && fieldInfo(rule, name)
    const own = { name, label: labelOf(model, name), params: [paramFor(name)] }
    // A service with no rule can compare a column, but knows no relation.
    const isComparable =
      model.rule || (info && info.kind !== 'list' && !name.endsWith('Key'))
    if (related[name])
      return model.options && isComparable
        ? {
            ...own,
            kind: 'relation',
            isOptional: name !== model.within && !info?.required,
          }
        : []
    const kind =
      info?.kind ??
      (model.rule && STAMPS.includes(name) ? 'dateTime' : undefined)
    const params = [`${name}-from`, `${name}-to`]
    if (kind === 'date' || kind === 'dateTime') return { ...own, kind, params }
    // What a codec stores is not what is typed.
    if (
      rule &&
      NUMBERS.includes(kind ?? '') &&
      !codecOf(rule) &&
      !/^id$|Id$/.test(name)
    )
      return { ...own, kind: 'number', params }
    if (!listedFields(schema, outputs).filterable.has(name)) return []
    const yesOrNo = [
      { value: 'true', label: phrase('Yes') },
      { value: 'false', label: phrase('No') },
    ]
    return {
      ...own,
      kind: info?.options ? 'choice' : 'boolean',
      options: info?.options ?? yesOrNo,
    }
  })
  return filters.sort((a, b) => a.params.length - b.params.length)
}

/** The filter's part of the list's query. What an old or edited address asks for, but the list lacks, is passed over. */
export const filterValue = (
  { kind, params, options }: Filter,
  address: URLSearchParams
): unknown => {
  const [first, last] = params.map((name) => address.get(name) ?? '')
  if (kind === 'relation')
    return first ? { is: first === NONE ? null : first } : undefined
  if (kind === 'number') {
    const [from, to] = [first, last].map((end) =>
      /^-?\d{1,30}(\.\d{1,30})?$/.test(end) ? end : undefined
    )
    return (from ?? to) && { from, to }
  }
  if (options) {
    if (!options.some(({ value }) => value === first)) return undefined
    return kind === 'boolean' ? first === 'true' : first
  }
  const [from, before] = [first, last].map((day, later) =>
    startOfDay(day, { isLocal: kind === 'dateTime', later })
  )
  return from || before ? { from, before } : undefined
}
