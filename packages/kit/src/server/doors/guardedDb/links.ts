// The rows that a nested write links to, and those that have to make room for it.

import { columnOf, type Column, type Model } from '../../../datamodel'
import { say } from '../../../rules'
import { phrase } from '../../../rules/language'
import { isPlainObject } from '../../../rules/values'
import type { Condition, Where } from '../../access/conditions'
import { ZodValidationError } from '../../errors'
import type { Context } from '../../models/context'
import { nounOf } from '../../models/everyColumn'
import { inputOf } from '../../models/modelSpec'
import { serviceOf } from '../../models/service'
import { keyIn, pointingTo, rowKeyOf, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { requiredRelation } from '../../reads/guarded/refusals'
import { write } from '../../write/sequence'
import { find } from '../../write/target'

/** A row that may only be picked is found by a key alone, or a filter could read its columns. */
export const findToLink = async (
  context: Context,
  model: Model,
  where: Where
): Promise<Row | undefined> => {
  const [[name, value] = [], more] = Object.entries(where)
  const isKey =
    !more &&
    !Array.isArray(value) &&
    (!columnOf(model, name ?? '') || !isPlainObject(value))
  const target = { where, isUnique: true }
  return (await find(context, model, target, isKey ? 'pick' : 'read'))[0]
}

export const notFound = (relation: Column): Error =>
  new ZodValidationError([
    {
      field: relation.isList ? relation.name : inputOf(relation),
      message: phrase('{label} was not found', {
        label: say(nounOf(relation)),
      }),
      code: 'missing_relation',
    },
  ])

/** Empties the foreign key `relation` in these rows, but for those that are `kept`. */
export const unlink = async (
  context: Context,
  relation: Column,
  { within, kept = [] }: { within: Condition; kept?: Row[] }
): Promise<void> => {
  const { target, back } = context.policy
  const model = target(back(relation))
  const staying = new Set(kept.map((row) => rowKeyOf(model, row)))
  const keys = (await find(context, model, { within }))
    .map((row) => keyIn(model, row))
    .filter((key) => !staying.has(textOfKey(key)))
  if (keys.length === 0) return
  if (relation.isRequired)
    throw requiredRelation(context, relation.relationName)
  const input = (): Row => pointingTo(relation, {})
  await write({
    service: serviceOf(context, model),
    ...{ action: 'update', target: { keys } },
    changesFor: (rows) => rows.map((stored) => ({ stored, input })),
  })
}
