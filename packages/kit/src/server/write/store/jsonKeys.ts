// A Json column may hold keys that its group does not have. No form shows them, so an edit keeps them.

import { columnOf } from '../../../datamodel'
import { schemaAt, shapesOf } from '../../../rules'
import type { Schema } from '../../../rules/internals'
import { memberFor } from '../../../rules/layers'
import { isPlainObject, sameValue } from '../../../rules/values'
import type { ModelSpec } from '../../models/modelSpec'
import type { Row } from '../../prisma/table'

/** An entry is the stored one that it equals. Those that are left are paired in order, if none was added or removed. */
const keptInList = (
  rule: Schema | undefined,
  given: unknown[],
  stored: unknown[]
): unknown[] => {
  const left = [...stored]
  const same = given.map((entry) => {
    const place = left.findIndex((each) => sameValue(rule, each, entry))
    return place < 0 ? undefined : left.splice(place, 1)[0]
  })
  const isEdit = given.length === stored.length
  return given.map((entry, place) =>
    kept(rule, entry, same[place] ?? (isEdit ? left.shift() : undefined))
  )
}

const kept = (
  rule: Schema | undefined,
  given: unknown,
  stored: unknown
): unknown => {
  if (!rule) return given
  if (Array.isArray(given) && Array.isArray(stored))
    return keptInList(schemaAt(rule, '0'), given, stored)
  if (!isPlainObject(given) || !isPlainObject(stored)) return given
  const member = memberFor(rule, given)
  const known = shapesOf(rule).flatMap(Object.keys)
  if (known.length === 0 || member !== memberFor(rule, stored)) return given
  const own = Object.entries(given).map(([key, part]) => [
    key,
    kept(schemaAt(member, key), part, stored[key]),
  ])
  const others = Object.entries(stored).filter(([key]) => !known.includes(key))
  return Object.fromEntries([...others, ...own])
}

export const withOtherKeys = (
  { model, schema }: ModelSpec,
  values: Row,
  stored: Row
): Row => ({
  ...values,
  ...Object.fromEntries(
    Object.keys(values)
      .filter((name) => columnOf(model, name)?.type === 'Json')
      .map((name) => [
        name,
        kept(schemaAt(schema, name), values[name], stored[name]),
      ])
  ),
})
