import * as z from 'zod'

import { fieldInfo, type FieldKind } from './fieldInfo'
import { integer } from './fields/number'
import { optional, withDefault } from './fields/presence'
import { text } from './fields/text'
import type { Schema } from './internals'
import { schemaAt, shapesOf } from './layers'
import { remembered } from './remembered'

export const PAGE_SIZE = 20
export const MAX_PAGE_SIZE = 100

/** The arguments of every list query. Extend it to add a filter. */
export const listArgsSchema = z.object({
  limit: withDefault(
    integer('Limit', { min: 1, max: MAX_PAGE_SIZE }),
    PAGE_SIZE
  ),
  offset: withDefault(integer('Offset', { min: 0 }), 0),
  search: optional(text('Search', { max: 254 })),
})

export const NUMBERS: string[] = ['integer', 'number', 'decimal', 'bigInteger']

const UNSORTABLE: FieldKind[] = [
  'longText',
  'password',
  'json',
  'file',
  'list',
  'group',
  'unknown',
]

type Outputs = Record<string, Schema>

const NO_OUTPUTS: Outputs = {}

const listedIn = remembered((schema: Schema) =>
  remembered((outputs: Outputs) => {
    const names = [...new Set(shapesOf(schema).flatMap(Object.keys))]
    const fields = [
      ...Object.entries(outputs),
      ...names.map((name) => [name, schemaAt(schema, name) as Schema] as const),
    ]
    const ofKinds = (fits: (kind: FieldKind) => boolean) =>
      fields.filter(([, rule]) => fits(fieldInfo(rule).kind))

    return {
      sortable: new Map<string, Schema | undefined>([
        ...['id', 'createdAt', 'updatedAt'].map(
          (name) => [name, undefined] as const
        ),
        ...ofKinds((kind) => !UNSORTABLE.includes(kind)),
      ]),
      filterable: new Map(
        ofKinds((kind) => kind === 'choice' || kind === 'boolean')
      ),
    }
  })
)

/** The fields that a list of a model's rows can be sorted by and filtered by, with their rules. */
export const listedFields = (schema: Schema, outputs = NO_OUTPUTS) =>
  listedIn(schema)(outputs)
