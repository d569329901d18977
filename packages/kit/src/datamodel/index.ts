// A Prisma schema's models, as the commands and the server both read them.

import { remembered } from '../rules/remembered'

import { isSecret } from './secrets'

export interface Column {
  name: string
  kind: string
  type: string
  dbName?: string | null
  isId: boolean
  isList: boolean
  isRequired: boolean
  isUnique: boolean
  isUpdatedAt?: boolean
  hasDefaultValue: boolean
  default?: unknown
  /** `@db.VarChar(80)` is `['VarChar', ['80']]`. */
  nativeType?: readonly [string, readonly string[]] | null
  relationName?: string
  relationFromFields?: readonly string[]
  relationToFields?: readonly string[]
  relationOnDelete?: string
}

export interface Model {
  name: string
  dbName?: string | null
  /** Its `@@schema`. */
  schema?: string | null
  /** It has no rows of its own, so the database keeps none of its relations. */
  isView?: boolean
  /** Its /// comments. */
  documentation?: string
  fields: readonly Column[]
  primaryKey?: { name: string | null; fields: readonly string[] } | null
  uniqueFields: readonly (readonly string[])[]
  uniqueIndexes: readonly { name: string | null; fields: readonly string[] }[]
  /** The columns of each `@@index`. */
  indexes?: readonly (readonly string[])[]
  /** Fields that Prisma's client cannot see: ignored, or of an unsupported type. */
  unseen?: string[]
}

export interface Datamodel {
  models: readonly Model[]
  enums: readonly {
    name: string
    values: readonly { name: string; dbName?: string | null }[]
  }[]
  provider?: string
}

export const enumValues = ({ enums }: Datamodel, name: string): string[] =>
  enums.find((each) => each.name === name)?.values.map((value) => value.name) ??
  []

/** Whether a create must give this column a value. */
export const needsValue = (column: Column): boolean =>
  column.kind !== 'object' &&
  column.isRequired &&
  !column.isList &&
  !column.hasDefaultValue &&
  !column.isUpdatedAt

export const belongsTo = (model: Model): Column[] =>
  model.fields.filter(({ relationFromFields }) => relationFromFields?.length)

export const hasRelations = ({ fields }: Model): boolean =>
  fields.some(({ kind }) => kind === 'object')

export const foreignKeyColumnsOf = (model: Model): string[] =>
  belongsTo(model).flatMap((each) => each.relationFromFields ?? [])

export const targetOf = ({ type }: Column, { models }: Datamodel): Model =>
  models.find(({ name }) => name === type) as Model

/** The other end of a relation. Two pairs of models may give theirs the same name. */
export const backOf = (
  column: Column,
  datamodel: Datamodel
): Column | undefined =>
  targetOf(column, datamodel)?.fields.find(
    (each) =>
      each !== column &&
      each.relationName === column.relationName &&
      targetOf(each, datamodel)?.fields.includes(column)
  )

/** The columns that find one row, and what Prisma calls them together. */
export const primaryKeyOf = remembered(
  (model: Model): { name: string; columns: Column[] } | undefined => {
    const singles = (fits: (column: Column) => boolean) =>
      model.fields.filter(fits).map(({ name }) => ({ name, fields: [name] }))
    const keys = [
      ...singles(({ isId }) => isId),
      ...(model.primaryKey ? [model.primaryKey] : []),
      ...singles(({ isUnique, isRequired }) => isUnique && isRequired),
      ...model.uniqueIndexes,
    ]
    // A key is shown in addresses, so a secret is the last choice among unique columns.
    const isOpen = ({ fields }: (typeof keys)[number]): boolean =>
      model.fields.every(
        (each) =>
          !fields.includes(each.name) ||
          each.isId ||
          (each.isRequired && !isSecret(each))
      )
    const key = model.primaryKey ?? keys.find(isOpen) ?? keys[0]
    return (
      key && {
        name: key.name ?? key.fields.join('_'),
        columns: key.fields.map(
          (name) => model.fields.find((each) => each.name === name) as Column
        ),
      }
    )
  }
)

export const lowerFirst = (name: string): string =>
  name[0].toLowerCase() + name.slice(1)

export const upperFirst = (name: string): string =>
  name[0].toUpperCase() + name.slice(1)

export const columnOf = ({ fields }: Model, name: string): Column | undefined =>
  fields.find((each) => each.name === name)

/** The names of the columns that find one row. */
export const keyColumnsOf = (model: Model): string[] =>
  primaryKeyOf(model)?.columns.map(({ name }) => name) ?? []

/** The columns of each unique key, the primary one too. */
export const uniqueKeysOf = (model: Model): (readonly string[])[] => [
  ...model.fields
    .filter(({ isUnique, isId }) => isUnique || isId)
    .map(({ name }) => [name]),
  ...(model.primaryKey ? [model.primaryKey.fields] : []),
  ...model.uniqueFields,
]

/** Whether a row's key can be shown and stored elsewhere, as a history does. */
export const hasOpenKey = (model: Model): boolean =>
  primaryKeyOf(model)?.columns.every(
    (column) => column.type !== 'Bytes' && !isSecret(column)
  ) ?? false
