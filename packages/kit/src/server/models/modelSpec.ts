// A service's options, joined to the model's relations.

import * as z from 'zod'

import {
  columnOf,
  keyColumnsOf,
  lowerFirst,
  type Column,
  type Model,
} from '../../datamodel'
import type { FileColumns } from '../../datamodel/files'
import { fieldInfo, schemaAt } from '../../rules'
import type { Schema } from '../../rules/internals'
import type { Policy } from '../access/policy'

import type { InlineOptions, RelatedOptions, RowOptions } from './options'

/** Some model's rows, and how they are named. */
export interface Named {
  model: Model
  label: string[]
  /** The columns that are pointed to. */
  key: readonly string[]
}

/** A to-one or many-to-many relation. */
export interface Link extends Named {
  /** The output's field for the related rows, and the field for their keys. */
  name: string
  input: string
  column: Column
  /** The join model's relation to the other end. */
  through?: Column
  isTree: boolean
}

/** A Bytes column that the schema has a `file` rule for. */
export interface FileField {
  field: string
  columns: FileColumns
  /** The model whose service gives it, and its path from there, such as `steps.photo`. */
  of: string
  path: string
}

export interface Inline
  extends ModelSpec,
    Pick<InlineOptions, 'beforeCreate' | 'position'> {
  column: Column
  parent: Column
  key: string
}

export interface ModelSpec extends Pick<RowOptions, 'person'> {
  model: Model
  /** One row's schema. */
  schema: Schema
  links: Link[]
  files: FileField[]
  inlines: Inline[]
  /** For inline rows: their relation to the parent, which no input sets. */
  parent?: Column
}

export const relationOf = (model: Model, name: string): Column => {
  const column = columnOf(model, name)
  if (column?.kind === 'object') return column
  throw new TypeError(`${model.name} has no relation ${name}.`)
}

/** The field that holds a to-one relation's key. A key of several columns travels as one text. */
export const inputOf = ({ name, relationFromFields = [] }: Column): string =>
  relationFromFields.length === 1 ? relationFromFields[0] : `${name}Key`

export const isInput = ({ schema }: ModelSpec, field: string): boolean =>
  Boolean(schemaAt(schema, field))

/** A field's label, or for a list its entries'. */
export const labelOf = ({ schema }: ModelSpec, field: string): string => {
  const rule = schemaAt(schema, `${field}.0`) ?? schemaAt(schema, field)
  return rule ? fieldInfo(rule, field).label : field
}

/** Not any relation to the same model: two people may be each other's deputy. */
const looksLikeTree = ({ name, relationOnDelete }: Column): boolean =>
  relationOnDelete === 'Cascade' ||
  /parent|manager|boss|supervisor|reportsTo|replyTo/i.test(name)

export const specOf = (
  policy: Policy,
  model: Model,
  options: RowOptions & {
    schema: Schema
    inline?: Record<string, InlineOptions>
    /** For inline rows. */
    within?: { of: string; prefix: string }
  }
): ModelSpec => {
  const { schema, person, related = {}, inline = {} } = options

  const { of, prefix } = options.within ?? {
    of: lowerFirst(model.name),
    prefix: '',
  }

  const files = model.fields.flatMap(({ name: field, type }) => {
    const rule = type === 'Bytes' && schemaAt(schema, field)
    return rule && fieldInfo(rule).kind === 'file'
      ? {
          field,
          of,
          path: prefix + field,
          columns: options.files?.[field] ?? {},
        }
      : []
  })

  const links = Object.entries(related).map(([name, given]): Link => {
    const {
      label,
      input,
      relation = name,
      through: path,
      isTree,
    }: RelatedOptions = Array.isArray(given) ? { label: given } : given
    const column = relationOf(model, path?.[0] ?? relation)
    const through = path && relationOf(policy.target(column), path[1])
    const end = through ?? column
    return {
      ...{ name, label, column, through },
      input: input ?? inputOf(column),
      isTree:
        policy.target(column) === model &&
        !column.isList &&
        (isTree ?? looksLikeTree(column)),
      model: policy.target(end),
      key: end.relationToFields?.length
        ? end.relationToFields
        : keyColumnsOf(policy.target(end)),
    }
  })

  const inlines = Object.entries(inline).map(([name, own]): Inline => {
    const column = relationOf(model, name)
    const child = policy.target(column)
    const row = schemaAt(schema, `${name}.0`) ?? z.object({})
    return {
      ...specOf(policy, child, {
        ...own,
        schema: row,
        within: { of, prefix: `${name}.` },
      }),
      column,
      parent: policy.back(column),
      key: keyColumnsOf(child)[0],
      beforeCreate: own.beforeCreate,
      position: own.position,
    }
  })
  return { model, schema, person, links, files, inlines }
}
