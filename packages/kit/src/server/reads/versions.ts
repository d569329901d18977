import { createHash } from 'node:crypto'

import { fieldInfo, shapesOf } from '../../rules'
import type { Schema } from '../../rules/internals'
import { remembered } from '../../rules/remembered'
import { storedText } from '../../rules/storedText'
import { encoded, isPlainObject, meaningOf } from '../../rules/values'
import { isInput, type Link, type ModelSpec } from '../models/modelSpec'
import type { Row } from '../prisma/table'

import type { RelatedRow } from './related'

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

/** A row with its values as its export has them. */
export const asCells = ({ schema }: ModelSpec, row: Row): Row => ({
  ...row,
  ...Object.fromEntries(
    exportedFields(schema).map(([field, rule]) => [
      field,
      encoded(row[field], rule),
    ])
  ),
})

/** Stands for the values of a row's cells. A new column that is empty does not change it. */
export const versionOfCells = (spec: ModelSpec, cells: Row): string =>
  hashOf(
    exportedFields(spec.schema)
      .map((entry) => [entry[0], meaningAsText(spec, entry, cells[entry[0]])])
      .filter(([, text]) => text !== 'null')
      .sort()
  )

/** The same for a row as the graph has it. */
export const versionOf = (spec: ModelSpec, row: Row): string =>
  versionOfCells(spec, asCells(spec, row))

export const folded = (text: string): string =>
  storedText(text).replace(/\s+/g, ' ').toLowerCase()

/** Stands for the names in one relation's cell. */
export const markOf = ({ name }: Link, names: string[]): string =>
  hashOf([name, names.map(folded).sort()]).slice(-8)

/** An export's `rowVersion`: the version, and then a mark for each relation's names, which may change apart from the row. */
export const exportedVersionOf = (spec: ModelSpec, row: Row): string =>
  [
    versionOf(spec, row),
    ...spec.links
      .filter(({ input }) => isInput(spec, input))
      .map((link) =>
        markOf(
          link,
          ([row[link.name] ?? []].flat() as RelatedRow[]).map(
            ({ label }) => label
          )
        )
      ),
  ].join('-')
