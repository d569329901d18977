// What a model declares of its rows: computed columns, checks, states and history.

import type * as z from 'zod'

import { columnOf, type Column, type Model } from '../../datamodel'
import type { Row } from '../prisma/table'

import type { Context } from './context'
import { perModel } from './definitions'
import { keepsHistory } from './history'

/** Over a list of children: `sum` is `lines.amount`, and `count` is `lines`. */
export type Total = ({ sum: string } | { count: string }) & { where?: Row }

/** Of the row's own columns and relations. `value` gets just those in `from`. */
export interface Formula {
  from: readonly string[]
  value(row: Row): unknown
}

export type Computed = Record<string, Total | Formula>

export interface CheckBase<Name = string> {
  /** Writers of rows that have the same value here take turns. */
  per?: Name | readonly Name[]
  message?: string
}

export interface Validity extends CheckBase {
  field: string
  valid(row: Row, around: { before?: Row; tx: object }): unknown
}

export interface NoOverlap extends CheckBase {
  noOverlap: readonly [start: string, end: string]
  /** The rows that count. */
  where?: Row
}

export type Check = Validity | NoOverlap

export interface Transition<Name = string, State = unknown> {
  from: State | readonly State[]
  to: State
  /** A form to fill in first. Each of its fields is a column. */
  input?: z.ZodType
  /** Gives the row the next number, among those that have the same value in `per`. */
  number?: { column: Name; per?: Name | readonly Name[] }
}

export interface States<Name = string, State = unknown, List = string> {
  field: string
  /** In these states a row cannot be changed or deleted, nor can its children in `with`. */
  frozen?: {
    in: readonly State[]
    with?: readonly List[]
    except?: readonly Name[]
  }
  transitions: Record<string, Transition<Name, State>>
}

export interface Declared<Stored = Row> {
  computed?: Computed
  checks?: readonly Check[]
  states?: States
  /** Each change is stored, with who made it, and can be undone. */
  history?: boolean
  /** Once for each row that a committed transaction has created, changed or deleted. */
  afterCommit?: (change: {
    before?: Stored
    after?: Stored
    transition?: string
  }) => unknown
}

/** They hold from every door, so they are the model's, and never one service's. */
export const declaredOf = ({ definitions }: Context, model: Model): Declared =>
  definitions.of(model) ?? {}

export const listOf = <Item>(given?: Item | readonly Item[]): Item[] =>
  [given ?? []].flat() as Item[]

/** The list that a total is over, and the column that it adds up. */
export const partsOfTotal = (total: Total): [list: string, column?: string] =>
  ('sum' in total ? total.sum : total.count).split('.') as [string, string?]

/** The columns and relations of its own model that a computed column reads. */
export const sourcesOf = (rule: Total | Formula): readonly string[] =>
  'from' in rule ? rule.from : [partsOfTotal(rule)[0]]

/** The columns and relations that formulas read, as against totals. */
export const formulaSourcesOf = (computed: Computed = {}): string[] =>
  Object.values(computed).flatMap((rule) => ('from' in rule ? rule.from : []))

/** The relations that a model's computed columns read. */
export const relationsRead = (context: Context, model: Model): Column[] =>
  [
    ...new Set(
      Object.values(declaredOf(context, model).computed ?? {}).flatMap(
        sourcesOf
      )
    ),
  ]
    .flatMap((name) => columnOf(model, name) ?? [])
    .filter(({ kind }) => kind === 'object')

const relationsWhere = (
  { policy }: Context,
  model: Model,
  test: (other: Model, back: Column) => boolean
): Column[] =>
  model.fields.filter(
    (each) =>
      each.kind === 'object' && test(policy.target(each), policy.back(each))
  )

/** A model's relations to the rows whose computed columns read it. */
export const readersOf = (context: Context, model: Model): Column[] =>
  relationsWhere(context, model, (other, back) =>
    relationsRead(context, other).includes(back)
  )

/** A model's relations to the rows that freeze it. */
export const freezersOf = (context: Context, model: Model): Column[] =>
  relationsWhere(context, model, (other, back) =>
    listOf(declaredOf(context, other).states?.frozen?.with).includes(back?.name)
  )

/** A model's many-to-many relations to rows that can freeze. A link is theirs too. */
export const linksToFreezing = (context: Context, model: Model): Column[] =>
  relationsWhere(context, model, (other, back) =>
    Boolean(back?.isList && declaredOf(context, other).states?.frozen)
  ).filter(({ isList }) => isList)

export const numberingOf = ({ states }: Declared) =>
  Object.values(states?.transitions ?? {}).flatMap(({ number }) => number ?? [])

/** Whether a total, a check or a state, of this model or another, has a say in its writes. */
export const isConstrained = perModel((context: Context, model): boolean => {
  const { computed, checks, states, afterCommit } = declaredOf(context, model)
  return (
    Boolean(computed ?? checks ?? states ?? afterCommit) ||
    [readersOf, freezersOf, linksToFreezing].some(
      (relationsOf) => relationsOf(context, model).length > 0
    )
  )
})

/** Whether anything that is declared has to see each of a model's writes. */
export const isWatched = (context: Context, model: Model): boolean =>
  context.definitions.hasDeclared() &&
  (isConstrained(context, model) || keepsHistory(context, model))
