// ./declared.ts as an app writes it, with the names that Prisma has.

import type {
  ColumnOf,
  Payload,
  RelationOf,
  Selected,
  TargetOf,
} from '../prisma/modelTypes'

import type { CheckBase, Declared, States } from './declared'

type ListOf<Model extends Payload> = {
  [Name in RelationOf<Model>]: Model['objects'][Name] extends unknown[]
    ? Name
    : never
}[RelationOf<Model>]

type Filter<Model extends Payload> = {
  [Name in
    | ColumnOf<Model>
    | 'AND'
    | 'OR'
    | 'NOT']?: Name extends ColumnOf<Model>
    ? Model['scalars'][Name] | object
    : object
}

type Total<Model extends Payload> = {
  [List in ListOf<Model>]: (
    | { sum: `${List}.${ColumnOf<TargetOf<Model, List>>}` }
    | { count: List }
  ) & { where?: Filter<TargetOf<Model, List>> }
}[ListOf<Model>]

interface Formula<Model extends Payload, Value> {
  from: readonly (ColumnOf<Model> | RelationOf<Model>)[]
  value(
    row: Selected<Model, { include: Record<RelationOf<Model>, true> }>
  ): Value
}

type Check<Model extends Payload, Client> = CheckBase<ColumnOf<Model>> &
  (
    | {
        field: ColumnOf<Model>
        message: string
        valid(
          row: Model['scalars'],
          around: { before?: Model['scalars']; tx: Client }
        ): boolean | Promise<boolean>
      }
    | {
        noOverlap: readonly [start: ColumnOf<Model>, end: ColumnOf<Model>]
        where?: Filter<Model>
      }
  )

type StatesOf<Model extends Payload> = {
  [Field in ColumnOf<Model>]: { field: Field } & Omit<
    States<ColumnOf<Model>, Model['scalars'][Field], ListOf<Model>>,
    'field'
  >
}[ColumnOf<Model>]

export interface TypedDeclared<Model extends Payload, Client>
  extends Pick<Declared<Model['scalars']>, 'afterCommit' | 'history'> {
  /** Stored columns that follow from other columns or from children, and that nobody sets. */
  computed?: {
    [Name in ColumnOf<Model>]?:
      | Total<Model>
      | Formula<Model, Model['scalars'][Name]>
  }
  /** What must be true of each changed row before the commit. */
  checks?: readonly Check<Model, Client>[]
  /** A column that changes only by a transition. */
  states?: StatesOf<Model>
}
