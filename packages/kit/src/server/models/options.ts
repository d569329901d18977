// What a model's file says of it. Who may do what is in its rule, not here.

import type * as z from 'zod'

import type { FileColumns } from '../../datamodel/files'
import type { Patch } from '../../rules/update'
import type { Row } from '../prisma/table'

import type { Declared } from './declared'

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

export interface Around<Client> {
  tx: Client
  /** The write is part of an undo, which reverses by itself what hooks did the first time. */
  isUndo?: boolean
}

/** Each runs in the transaction, for every row and from every door. What one throws refuses the write. */
export interface Hooks<Values = Row, Stored = Row, Client = object> {
  beforeCreate?: (values: Values, context: Around<Client>) => unknown
  beforeUpdate?: (
    values: Patch<Values>,
    context: Around<Client> & { stored: Stored; transition?: string }
  ) => unknown
  /** Throw here to keep the row. It also runs for a row that a cascade takes. */
  beforeDelete?: (stored: Stored, context: Around<Client>) => unknown
  /** After each create and update. `stored` is the row before an update. */
  afterSave?: (
    row: Stored,
    context: Around<Client> & { stored?: Stored; transition?: string }
  ) => unknown
  /** After a cascade, the row's parent is gone too. */
  afterDelete?: (stored: Stored, context: Around<Client>) => unknown
}

/** As the engine reads them. ./typedOptions.ts has them as an app writes them. */
export interface Options extends RowOptions, Hooks, Declared {
  /** The create schema. */
  schema: z.ZodType
  /** The update schema. With it, an import can update rows. */
  updateSchema?: z.ZodType
  /** The rules of the columns that are shown but are no input. A list sorts and filters by them too. */
  outputs?: Record<string, z.ZodType>
  search?: string[]
  orderBy?: object[]
  include?: object
  children?: Record<string, Label>
  inline?: Record<string, InlineOptions>
}
