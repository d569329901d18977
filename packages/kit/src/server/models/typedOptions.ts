// A model's options and rows, with the names that Prisma and the schema have.

import type * as z from 'zod'

import type { FileColumns } from '../../datamodel/files'
import type { RelatedRow } from '../../protocol/relatedRow'
import type { KeyOfAny, Names } from '../../rules/names'
import type { Patch } from '../../rules/update'
import type {
  AsMany,
  ColumnOf,
  KnownFields,
  Payload,
  RelationOf,
  Selected,
  TargetOf,
} from '../prisma/modelTypes'

import type {
  Around,
  Hooks,
  Options,
  RelatedOptions,
  RowOptions,
} from './options'
import type { TypedDeclared } from './typedDeclared'

/** A column, or one of a related row, such as `member.name`. */
type LabelPart<Model extends Payload> =
  | ColumnOf<Model>
  | {
      [Name in RelationOf<Model>]: `${Name}.${
        | ColumnOf<TargetOf<Model, Name>>
        | `${RelationOf<TargetOf<Model, Name>>}.${string}`}`
    }[RelationOf<Model>]

type Label<Model extends Payload> = Names<LabelPart<Model>>

type Link<Target extends Payload> = Omit<
  RelatedOptions,
  'label' | 'through' | 'relation'
> & {
  label: Label<Target>
}

/** Over any of the model's join models. */
type LinkThrough<Model extends Payload> = {
  [Join in RelationOf<Model>]: {
    [End in RelationOf<TargetOf<Model, Join>>]: Link<
      TargetOf<TargetOf<Model, Join>, End>
    > & {
      through: readonly [Join, End]
    }
  }[RelationOf<TargetOf<Model, Join>>]
}[RelationOf<Model>]

/** Under another name than its relation's. */
type LinkElsewhere<Model extends Payload> = {
  [Name in RelationOf<Model>]: Link<TargetOf<Model, Name>> & { relation: Name }
}[RelationOf<Model>]

type Related<Model extends Payload, Name> =
  Name extends RelationOf<Model>
    ?
        | Label<TargetOf<Model, Name>>
        | (Link<TargetOf<Model, Name>> & { through?: never })
        | LinkThrough<Model>
    : LinkThrough<Model> | LinkElsewhere<Model>

export type RelationPath<Model extends Payload> = {
  [Name in RelationOf<Model>]:
    | Name
    | `${Name}.${RelationOf<TargetOf<Model, Name>>}`
}[RelationOf<Model>]

type Files<Model extends Payload> = {
  [Name in ColumnOf<Model>]?: { [Part in keyof FileColumns]?: ColumnOf<Model> }
}

interface Inline<Model extends Payload, Links extends string>
  extends Pick<RowOptions, 'person'> {
  files?: Files<Model>
  related?: { [Name in Links]?: Related<Model, Name> }
  position?: ColumnOf<Model>
  beforeCreate?: (values: Record<string, unknown>) => object
}

/** Only for the compiler to find the names in each inline list's `related`. */
type InlineKeys<Links extends string> = Record<
  string,
  Partial<Record<keyof Inline<Payload, never>, unknown>> & {
    related?: { [Name in Links]?: unknown }
  }
>

type Kind<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends boolean
      ? boolean
      : never

/** Prisma takes more than a column gives, such as `{ increment: 1 }`. So only plain values are compared. */
type Fits<Value, Stored> = [Kind<Stored>] extends [never]
  ? true
  : [Kind<Value>] extends [Kind<Stored>]
    ? true
    : false

type ValueAt<Values, Name> = Values extends unknown
  ? Values[Name & keyof Values]
  : never

/** The fields of a hook's result that are neither the schema's, nor fit a column or a relation. */
type Misfits<Model extends Payload, Values, Result> = Result extends unknown
  ? string extends keyof Result
    ? never
    : {
        [Name in keyof Result]-?: Name extends ColumnOf<Model>
          ? true extends Fits<
              Exclude<Result[Name], ValueAt<Values, Name>>,
              Model['scalars'][Name]
            >
            ? never
            : Name
          : Exclude<Name, RelationOf<Model> | KeyOfAny<Values>>
      }[keyof Result]
  : never

/** Asks a hook for a property that no function has, so that the error names the field. */
type Storable<Model extends Payload, Values, Result> = [
  Misfits<Model, Values, Awaited<Result>>,
] extends [never]
  ? unknown
  : { cannotBeStored: Misfits<Model, Values, Awaited<Result>> }

export interface TypedOptions<
  Model extends Payload,
  Schema extends z.ZodType,
  Client,
  Include,
  Links extends string,
  Inlines extends string,
  Created extends object,
  Updated extends object,
  InlineLinks extends string,
> extends Pick<Options, 'updateSchema' | 'person' | 'outputs'>,
    TypedDeclared<Model, Client>,
    Omit<
      Hooks<unknown, Model['scalars'], Client>,
      'beforeCreate' | 'beforeUpdate'
    > {
  /** The create schema. */
  schema: Schema
  /** The columns that a list's `search` looks in. */
  search?: Names<ColumnOf<Model>>
  /** A list's order without `sort`. Newest id first by default. */
  orderBy?: readonly Partial<
    Record<ColumnOf<Model> | RelationOf<Model>, unknown>
  >[]
  /** Prisma's `include`, for what the service adds to a row itself. */
  include?: Include & KnownFields<Model, Include>
  /** By Bytes column: the columns that hold its name, type and size. */
  files?: Files<Model>
  /** By relation: how the related rows are named. */
  related?: { [Name in Links]: Related<Model, Name> }
  /** By relation: how the rows that a row's page lists are named. */
  children?: { [Name in RelationOf<Model>]?: Label<TargetOf<Model, Name>> }
  /** By relation: children that are edited as rows of their parent. */
  inline?: {
    [Name in Inlines]: Name extends RelationOf<Model>
      ? Inline<TargetOf<Model, Name>, NoInfer<InlineLinks>>
      : never
  } & InlineKeys<InlineLinks>
  /** Gives what is stored. It also runs in an import's preview, so it must change nothing but through `tx`. */
  beforeCreate?: ((
    values: z.output<Schema>,
    context: Around<Client>
  ) => Created) &
    NoInfer<Storable<Model, z.output<Schema>, Created>>
  /** The same for the fields that an update sends, with the row locked. */
  beforeUpdate?: ((
    values: Patch<z.output<Schema>>,
    context: Around<Client> & { stored: Model['scalars']; transition?: string }
  ) => Updated) &
    NoInfer<Storable<Model, z.output<Schema>, Updated>>
}

/** What `defineRecords` gives: its options, for a test to replace one, and its types, for `recordsOf`. */
export interface Definition<
  Schema extends z.ZodType = z.ZodType,
  Include = object,
  Links extends string = never,
  Inlines extends string = never,
> {
  options: { checks?: readonly object[] }
  types?: { schema: Schema; include: Include; links: Links; inlines: Inlines }
}

/** The types of a model's definition, among the exports of api/src/lib/models. */
export type DefinedIn<Models, Name> = NonNullable<
  (Name extends keyof Models
    ? Extract<Models[Name], Definition<z.ZodType, unknown, string, string>>
    : Definition)['types']
>

/** A row as a service gets it: its columns, what it includes, its related rows' names and its inline rows. */
export type Shown<
  Model extends Payload,
  Include,
  Links extends string,
  Inlines extends string,
> = Selected<Model, { include: Include }> & {
  [Name in Links]: Name extends RelationOf<Model>
    ? AsMany<Model['objects'][Name], RelatedRow> | null
    : Name extends `${string}Ref`
      ? RelatedRow | null
      : RelatedRow[]
} & { [Name in Inlines]: TargetOf<Model, Name>['scalars'][] }

/** The keys of related rows, and the address of a row whose key has several columns. */
type KeyField = 'id' | `${string}${'Ids' | 'Key' | 'Keys'}`

/** What is true of a claim: it may narrow a field, as with a Json column, but not invent one. */
type Granted<Row, Claim> = {
  [Name in keyof Claim as Name extends keyof Row
    ? Claim[Name] extends Row[Name]
      ? Name
      : never
    : Name & KeyField]: Claim[Name]
}

/** Those of a union that were generated from the SDL. */
type OfGraph<Type> = Type extends unknown
  ? '__typename' extends keyof Type
    ? Type
    : never
  : never

/**
 * What a query or a mutation gives. Returned straight from a resolver, it is that
 * resolver's GraphQL type, which the drift check compares with the model.
 */
export type Given<Row, Claim, Resolved> = [
  OfGraph<Resolved | NoInfer<Claim>>,
] extends [never]
  ? Row & Granted<Row, NoInfer<Claim>>
  : OfGraph<Resolved | NoInfer<Claim>>
