import type * as z from 'zod'

import { shared } from './shared'
import type { FieldName } from './types'

/** Where a schema and its Prisma model differ on purpose. Each value is the reason. */
export interface Differences<Name extends string = string> {
  /** The Prisma model, where the schema is not named after it. */
  model?: string
  /** The schema only ever updates some columns of a row. */
  partial?: boolean
  /** Fields that have no column of the same name. */
  notStored?: Partial<Record<Name, string>>
  /** Required columns that the server fills in. */
  setByServer?: Record<string, string>
  /** Fields whose optionality, type or values are not their column's. */
  unlikeColumn?: Partial<Record<Name, string>>
}

const declared = shared('declared', () => new WeakMap<object, Differences>())

/** Tells `yarn check:drift` about deliberate differences. Parsing is not affected. */
export const declareDifferences = <Schema extends z.ZodType>(
  schema: Schema,
  differences: Differences<FieldName<z.output<Schema>> & string>
): void => {
  declared.set(schema, differences)
}

export const differencesOf = (schema: object): Differences =>
  declared.get(schema) ?? {}
