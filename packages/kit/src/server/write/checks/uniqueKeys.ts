// Which rows have unique values that are taken, asked before they are written.

import chunk from 'lodash/chunk.js'
import pick from 'lodash/pick.js'

import { uniqueKeysOf } from '../../../datamodel'
import { phrase } from '../../../rules/language'
import { conditionFor } from '../../access/compile'
import { allOf, toWhere, type Condition } from '../../access/conditions'
import { keysMatching } from '../../access/scope'
import { isInput } from '../../models/modelSpec'
import type { Service } from '../../models/service'
import { BATCH, inTurns } from '../../prisma/bulk'
import { textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { takenMessage } from '../../validation/constraints/constraintErrors'
import { fail, type Change } from '../change'

import { changedIn, resultOf } from './edits'

/** The unique keys that an input has a part in. */
export const uniqueInputs = ({ spec }: Service): string[][] =>
  uniqueKeysOf(spec.model)
    .filter((key) => key.some((name) => isInput(spec, name)))
    .map((key) => [...key])

/** The soft-deleted rows that the user could read before, which keep their unique values. */
export const deletedRows = ({
  context,
  spec: { model },
}: Service): Row | undefined => {
  const { softDelete } = context.policy.ruleOf(model)
  if (!softDelete) return undefined
  const readable = conditionFor(
    { ...context, seesDeleted: true },
    model,
    'read'
  )
  return toWhere(model, allOf({ [softDelete]: { not: null } }, readable))
}

/** The values that a change gives a unique key. Undefined if it keeps them, or if one is missing, which no index minds. */
export const uniqueValuesOf = (
  { spec: { model } }: Service,
  change: Pick<Change, 'values' | 'stored'>,
  columns: readonly string[]
): Row | undefined => {
  const own = pick(change.values, columns)
  if (change.stored && changedIn(model, own, change.stored).length === 0)
    return undefined
  const row = resultOf(change)
  const key = model.fields
    .filter(({ name }) => columns.includes(name))
    .map(({ name, default: usual }) => [
      name,
      row[name] === undefined && typeof usual !== 'object' ? usual : row[name],
    ])
  return key.some(([, value]) => (value ?? null) === null)
    ? undefined
    : Object.fromEntries(key)
}

export const checkUniqueKeys = async (
  service: Service,
  changes: Change[]
): Promise<void> => {
  const { context, spec, options } = service
  for (const columns of uniqueInputs(service)) {
    const fields = columns.filter((name) => isInput(spec, name))
    const earlier = new Map<string, Change>()
    for await (const batch of inTurns(chunk(changes, BATCH), 1)) {
      const own = batch.map((each) => uniqueValuesOf(service, each, columns))
      const keys = own.filter((key) => key !== undefined)
      const among = (condition: Condition) =>
        keysMatching(context, spec.model, { keys, condition })
      const taken = await among(true)
      const deleted = await among(deletedRows(service) ?? false)

      for (const [index, key] of own.entries()) {
        if (!key) continue
        const text = textOfKey(key)
        const message = taken.has(text)
          ? takenMessage(fields, options, deleted.has(text))
          : earlier.has(text) && phrase('An earlier row has the same value')
        const first = earlier.get(text) ?? batch[index]
        earlier.set(text, first)
        const sameAs = taken.has(text) ? undefined : first.partOf?.index
        if (message)
          fail(
            batch[index],
            fields.map((field) => ({
              field,
              message,
              code: 'not_unique',
              ...(sameAs !== undefined && { sameAs }),
            }))
          )
      }
    }
  }
}
