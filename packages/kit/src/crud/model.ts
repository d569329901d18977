import type { ComponentType, ReactNode } from 'react'

import type * as z from 'zod'

import { asNoun, say } from '../rules'
import type { Names } from '../rules/names'
import { propertiesOf } from '../rules/unknown'
import { camel, spaced } from '../text/spellings'

import { routes, type TypedDocumentNode } from './framework'

/** A row as the model's fragment gives it. */
export interface ModelRow {
  id: string | number
  /** What the model's rule lets the caller do to it. */
  myActions?: readonly string[] | null
  /** The columns that the caller may not read in it, and those that they may not write. */
  hiddenColumns?: readonly string[] | null
  lockedColumns?: readonly string[] | null
  /** Why its state, or its parent's, keeps it from changing. */
  frozenBecause?: string | null
  /** The fields that hold only the first entries of a long list. */
  partialLists?: readonly string[] | null
}

export type Document = TypedDocumentNode<unknown, Record<string, unknown>>

export type FormSchema = z.ZodType<
  Record<string, unknown>,
  Record<string, unknown>
>

/** A row's page, its line in a table, or the rows that are ticked. */
export type Place = 'page' | 'list' | 'selection'

/** A mutation of the app's own, as a button. */
export interface Action<Row> {
  label: string
  /** It gets the row's `$id`, and with a `schema` the form's values as `$input`. */
  mutation: Document
  /** Whether it applies to this row. */
  when?: (row: Row) => boolean
  /** It is offered to those who may do this to the row. By default, update. */
  needs?: 'read' | 'update' | 'delete' | 'manage'
  /** By default, everywhere. */
  on?: Place[]
  /** A question to ask first. */
  confirm?: string
  /** The fields of a form to fill in first. */
  schema?: FormSchema
  /** Shown when it has worked. */
  message?: string
}

/** A list of children as a table. `satisfies ChildTable<CommentFields>` has the names checked. */
export interface ChildTable<Row = Record<string, unknown>> {
  /** Loads the Cell of the child's list. */
  list: () => Promise<{ QUERY: unknown; Success: unknown }>
  /** Loads the child's form. With it, one can be added in place. */
  form?: () => Promise<{ default: ComponentType<never> }>
  /** By default those of the child's list, but for its parent and its team. */
  columns?: FieldOf<Row>[]
  /** A column, or `-column` to descend. */
  sort?: `${'' | '-'}${keyof Row & string}`
}

/** How one field shows in a table or on a page, where the schema does not say it all. */
export interface Display<Row> {
  label?: string
  show?: (row: Row) => ReactNode
  /** For an amount of money: its code, such as `EUR`. */
  currency?: string
}

/** What differs between one model's pages and another's. */
export interface Model<Row extends ModelRow = ModelRow> {
  /** In PascalCase. They give the routes' names, such as `newProject`, and the words. */
  name: string
  plural: string
  /** What one and several are called, where the names do not say it. */
  words?: [string, string]
  /** The name of its access rule. With it, the pages offer only what the caller may do. */
  rule?: string
  schema: z.ZodType
  /** The rules of the columns that are no input, so that they show, sort and filter as inputs do. */
  outputs?: Record<string, z.ZodType>
  /** The list's columns. The first links to the row's page. */
  columns: string[]
  /** What the row's page shows. By default, all that the fragment selects. */
  details?: string[]
  /** By heading: the fields that the form and the row's page put together. The others come first. */
  sections?: Record<string, string[]>
  fields?: Record<string, Display<Row> | undefined>
  /** The fields that name a row together. By default its first column does, with the next two if that is a date or an amount. */
  namedBy?: string[]
  /** In place of that. */
  title?: (row: Row) => string
  /** False for a list with no search box. */
  searchable?: boolean
  /** False for a row that may be read, but not edited or deleted. */
  canChange?: (row: Row) => boolean
  /** By foreign key: the field that has the related row, and the route of its page. */
  related?: Record<string, { name: string; route?: string } | undefined>
  /** By relation: the route of a child's page. */
  children?: Record<string, string>
  /** By relation: the child's field for its parent, and its rule. The list then has Add. */
  adds?: Record<string, { field: string; rule?: string }>
  /** By relation: the children that show as a table. Each needs its entry in `adds`. */
  tables?: Record<string, ChildTable>
  /** The field for the row that it belongs under. Its pages then lead back to that one's. */
  parent?: string
  actions?: Record<string, Action<Row>>
  /** By name: the mutation of each transition. It is an action for the rows that can take it. */
  transitions?: Record<
    string,
    Partial<Action<Row>> & Pick<Action<Row>, 'mutation'>
  >
  /** By list of rows: the field that stores a row's place. */
  positions?: Record<string, string>
  /** The key and the unique fields, by which an import can find a row to update. */
  matchBy?: string[]
  /** By list of rows: the key that each row carries unseen. */
  rowKeys?: Record<string, string>
  /** The field that says which team a row is in. It narrows the other pickers. */
  within?: string
  /** The fields that only a create sets. */
  fixed?: string[]
  /** For a team with no model of memberships: the list of its people, and how managers change it. */
  people?: {
    relation: string
    schema: FormSchema
    set?: Document
    remove?: Document
  }
  /** For a team: how its managers invite people. */
  invitations?: {
    schema: FormSchema
    list: Document
    invite: Document
    withdraw: Document
  }

  /** The operations. A page or a button whose operation is missing is left out. */
  create?: Document
  newForm?: Document
  update?: Document
  remove?: Document
  deletion?: Document
  options?: Document
  listChildren?: Document
  listLinks?: Document
  totals?: Document
  summary?: Document
  importRows?: Document
  exportRows?: Document
  history?: Document
  deleted?: Document
  undo?: Document
}

/** A field of the fragment, or a part of one. */
type FieldOf<Row> = (keyof Row & string) | `${keyof Row & string}.${string}`

type Showing<Name extends string> = {
  columns: Names<Name>
  details?: Names<Name>
}

/** A column that the fragment lacks has nothing to show by itself. */
type Displays<Row, Name extends string> = {
  [Each in Name]: Each extends FieldOf<Row>
    ? Display<Row>
    : Display<Row> & Required<Pick<Display<Row>, 'show'>>
}

type CheckedModel<Row extends ModelRow, Name extends string> = Omit<
  Model<Row>,
  'columns' | 'details' | 'fields'
> &
  Showing<FieldOf<Row> | NoInfer<Name>> & { fields?: Displays<Row, Name> }

/**
 * Describes a model to its pages. `Row` is its fragment's type. It takes two calls,
 * because TypeScript infers the names in `fields` only where no type is given.
 */
export function defineModel<Row extends ModelRow>(): <
  Name extends string = never,
>(
  model: CheckedModel<Row, Name>
) => Model<Row>
/** In one call, the names are checked only if there is no `fields`. */
export function defineModel<Row extends ModelRow>(
  model: Omit<Model<Row>, 'columns' | 'details'> &
    (
      | Showing<
          [keyof ModelRow, keyof Row] extends [keyof Row, keyof ModelRow]
            ? string
            : FieldOf<Row>
        >
      | (Showing<string> & { fields: object })
    )
): Model<Row>
export function defineModel(model?: unknown): unknown {
  return model ?? ((checked: unknown) => checked)
}

/** The address of a named route, or undefined if the app has no such page. */
export const addressAt = (
  route = '',
  id?: string | number
): string | undefined =>
  propertiesOf<Record<string, (params?: object) => string>>(routes)[route]?.(
    id === undefined
      ? undefined
      : { id: typeof id === 'string' ? encodeURIComponent(id) : id }
  )

/** `names` under their sections' headings. The first part has those of no section, and no heading. */
export const inSections = (
  { sections = {} }: Pick<Model, 'sections'>,
  names: string[]
): [string, string[]][] => {
  const placed = Object.values(sections).flat()
  const parts: [string, string[]][] = [
    ['', names.filter((name) => !placed.includes(name))],
    ...Object.entries(sections).map(([heading, own]): [string, string[]] => [
      say(heading),
      own.filter((name) => names.includes(name)),
    ]),
  ]
  return parts.filter(([, own]) => own.length > 0)
}

export type Named = Pick<Model, 'name' | 'plural' | 'words'>

export const backFrom = (model: Named) => ({
  to: namesOf(model).list(),
  label: namesOf(model).Many,
})

/** A model's words and addresses. */
export const namesOf = ({
  name,
  plural,
  words = [spaced(name), spaced(plural)],
}: Named) => ({
  One: say(words[0]),
  one: asNoun(say(words[0])),
  Many: say(words[1]),
  list: (): string => addressAt(camel(plural)) ?? '/',
  add: () => addressAt(`new${name}`),
  import: () => addressAt(`import${plural}`),
  show: (id: ModelRow['id']): string => addressAt(camel(name), id) ?? '',
  edit: (id: ModelRow['id']): string => addressAt(`edit${name}`, id) ?? '',
})

/** Whether the caller may read a column in none of these rows. */
export const isHiddenIn = (rows: ModelRow[], name: string): boolean =>
  rows.length > 0 &&
  rows.every(({ hiddenColumns }) => hiddenColumns?.includes(name))

/** A link to the row that this one belongs under, if that has a page. */
export const parentOf = <Row extends ModelRow>(model: Model<Row>, row: Row) => {
  const relation = model.related?.[model.parent ?? '']
  const { address, label = '' } = propertiesOf<Record<string, string>>(
    propertiesOf(row)[relation?.name ?? '']
  )
  const to = address && addressAt(relation?.route, address)
  return to ? { to, label } : undefined
}

/** Where to go after a row's edit or delete. */
export const homeOf = <Row extends ModelRow>(
  model: Model<Row>,
  row: Row
): string => parentOf(model, row)?.to ?? namesOf(model).list()
