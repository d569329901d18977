// A `where` in which every key is known, and each relation's filter has its quantifier.

import mapValues from 'lodash/mapValues.js'

import { columnOf, type Column, type Model } from '../../../../datamodel'
import type { Where } from '../../../access/conditions'
import { LOGIC } from '../../../access/filters'
import type { Policy } from '../../../access/policy'
import { cannotJudge } from '../refusals'

import { listIn, objectIn } from './values'

/** The columns of the unique key that Prisma calls `name`, such as `teamId_email`. */
const compoundKeyOf = (
  { primaryKey, uniqueIndexes }: Model,
  name: string
): readonly string[] | undefined =>
  [...(primaryKey ? [primaryKey] : []), ...uniqueIndexes].find(
    (key) => (key.name ?? key.fields.join('_')) === name
  )?.fields

const relationFilter = (
  policy: Policy,
  relation: Column,
  given: unknown
): Where => {
  const { name, isList } = relation
  const inner = (where: unknown) =>
    where === null && !isList
      ? null
      : parseWhere(policy, policy.target(relation), where)
  if (isList)
    return mapValues(objectIn(given, name, ['some', 'every', 'none']), inner)
  const isQuantified =
    given !== null &&
    Object.keys(objectIn(given, name)).every((key) =>
      ['is', 'isNot'].includes(key)
    )
  return mapValues(isQuantified ? (given as Where) : { is: given }, inner)
}

export const parseWhere = (
  policy: Policy,
  model: Model,
  given: unknown = {}
): Where =>
  mapValues(objectIn(given, 'where'), (filter, key) => {
    if (LOGIC.includes(key))
      return listIn(filter).map((each) => parseWhere(policy, model, each))
    const column = columnOf(model, key)
    if (column?.kind === 'object') return relationFilter(policy, column, filter)
    // It reaches no other row, so its operators are Prisma's to check.
    if (column) return filter
    const columns = compoundKeyOf(model, key)
    if (columns) return objectIn(filter, key, columns)
    throw cannotJudge(`"${key}" in a where of ${model.name}`)
  })
