// What a service says of its model. Who may do what is in the model's rule, not here.

import type * as z from 'zod'

import type { Patch } from '../../rules/update'

/** The columns that name a row. `member.name` is a column of a related row. */
type Label = string[]

export interface RelatedOptions {
  label: Label
  /** The relation, where the names go under another field. */
  relation?: string
  /** For a many-to-many: the field that holds the keys, such as `tagIds`. */
  input?: string
  /** Through a join model: its relation here, and its relation to the other end. */
  through?: [string, string]
  /** For a relation to the same model: no row may come to be under itself. By default, a `parent` and one that cascades. */
  isTree?: boolean
}

/** The columns that hold what is known of a file. */
export type FileColumns = Partial<Record<'name' | 'type' | 'size', string>>

export interface RowOptions {
  /** By Bytes column. */
  files?: Record<string, FileColumns>
  /** By relation: how the related rows are named. */
  related?: Record<string, Label | RelatedOptions>
  /** For a membership: the field that finds the person, and the login's column that it is looked up in. */
  person?: { input: string; by: string }
}

export interface InlineOptions extends RowOptions {
  /** The column that holds a row's place in the list. */
  position?: string
  /** Gives a new row's columns. */
  beforeCreate?: (values: Record<string, unknown>) => object
}

type Eventually<Value> = Value | Promise<Value>

/** As the engine reads them. ./typedOptions.ts has them as an app writes them. */
export interface RecordsOptions<Schema extends z.ZodType, Stored, Client>
  extends RowOptions {
  /** The create schema. */
  schema: Schema
  /** The update schema. With it, an import can update rows. */
  updateSchema?: z.ZodType
  search?: string[]
  orderBy?: object[]
  include?: object
  children?: Record<string, Label>
  inline?: Record<string, InlineOptions>

  beforeCreate?: (values: z.output<Schema>) => Eventually<object>
  beforeUpdate?: (
    values: Patch<z.output<Schema>>,
    context: { stored: Stored; tx: Client }
  ) => Eventually<object>
  /** Throw here to keep the row. */
  beforeDelete?: (stored: Stored, context: { tx: Client }) => unknown
  /** Runs in the transaction of each create, imported row and update. `stored` is the row before an update. */
  afterSave?: (row: Stored, context: { stored?: Stored; tx: Client }) => unknown
}
