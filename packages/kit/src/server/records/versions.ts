import { createHash } from 'node:crypto'

import { fieldInfo, shapesOf } from '../../rules'
import type { Schema } from '../../rules/internals'
import { remembered } from '../../rules/remembered'
import { isPlainObject, meaningOf } from '../../rules/values'
import type { Row } from '../prisma/table'

import type { ModelSpec } from './modelSpec'

/** The fields that an export has. A hash of a password would let it be guessed. */
export const exportedFields = remembered((schema: Schema) =>
  Object.entries({ ...shapesOf(schema)[0] }).filter(
    ([, rule]) => !['password', 'file'].includes(fieldInfo(rule).kind)
  )
)

/** What a field's value means, as text. Neither keys nor links have an order. */
export const meaningAsText = (
  { links }: ModelSpec,
  [field, rule]: [string, Schema],
  value: unknown
): string => {
  const meaning = meaningOf(rule, value) ?? null
  const isSet =
    Array.isArray(meaning) && links.some(({ input }) => input === field)
  return JSON.stringify(
    isSet ? [...new Set(meaning.map(String))].sort() : meaning,
    (_key, part) =>
      isPlainObject(part)
        ? Object.entries(part)
            .sort(([a], [b]) => (a < b ? -1 : 1))
            .concat([['', null]])
        : part
  )
}

/** It starts with a letter, so that a spreadsheet leaves it alone. */
export const hashOf = (parts: unknown): string =>
  `v${createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 12)}`

/** Stands for a row's values, as the graph has them. A new column that is empty does not change it. */
export const versionOf = (spec: ModelSpec, row: Row): string =>
  hashOf(
    exportedFields(spec.schema)
      .map((entry) => [entry[0], meaningAsText(spec, entry, row[entry[0]])])
      .filter(([, text]) => text !== 'null')
      .sort()
  )
