import type * as z from 'zod'

import { isRecord } from './blank'
import { structureOf, type Schema } from './internals'
import { coreOf, memberFor, shapesOf } from './layers'
import { readable } from './plainZod'
import { tryParse } from './tryParse'
import type { DeepPartial } from './types'

const parts = (schema: Schema, value: unknown): unknown => {
  const { success, data, error } = tryParse(readable(schema), value)
  if (success) return data

  const member = memberFor(schema, value)
  const core = structureOf(coreOf(member))
  if (['object', 'both'].includes(core.type) && isRecord(value)) {
    return Object.fromEntries(
      Object.entries({ ...shapesOf(member)[0] })
        .map(([key, rule]) => [key, parts(rule, value[key])])
        .filter(([, part]) => part !== undefined)
    )
  }

  const tooLong = error?.issues.some(
    ({ code, path }) => code === 'too_big' && path.length === 0
  )
  if (core.type !== 'list' || !Array.isArray(value) || tooLong) return undefined
  return value.map((row, index) => parts(core.rows[index] ?? core.rest, row))
}

/**
 * The fields of `input` that pass their own rules, parsed. For a live preview,
 * or a database check that should not wait for the rest of the form.
 */
export const validParts = <Kind extends z.ZodType>(
  input: unknown,
  schema: Kind
): DeepPartial<z.output<Kind>> =>
  (parts(schema, input) ?? {}) as DeepPartial<z.output<Kind>>
