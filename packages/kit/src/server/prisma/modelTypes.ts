// A model's types, from those of its Prisma client.

export type ModelName<Db> = {
  [Name in keyof Db]: Db[Name] extends { fields: object } ? Name : never
}[keyof Db] &
  string

// Where Prisma's own `Prisma.Args` finds a model's types.
export type TypesOf<Table> = Table extends {
  [key: symbol]: { types: infer Types }
}
  ? Types
  : never

export type WhereOf<Table> =
  TypesOf<Table> extends {
    operations: { findMany: { args: { where?: infer Where } } }
  }
    ? Where
    : never

export type StoredOf<Table> =
  TypesOf<Table> extends { payload: { scalars: infer Stored } } ? Stored : never

export type Transaction<Db> = Omit<
  Db,
  '$connect' | '$disconnect' | '$on' | '$transaction' | '$use' | '$extends'
>

/** How Prisma describes a model: its columns, and the models behind its relations. */
export interface Payload {
  scalars: object
  objects: object
}

export type PayloadOf<Table> =
  TypesOf<Table> extends { payload: infer Model extends Payload }
    ? Model
    : never

export type ColumnOf<Model extends Payload> = keyof Model['scalars'] & string

export type RelationOf<Model extends Payload> = keyof Model['objects'] & string

type One<Related> = Related extends (infer Each)[] ? Each : Related

export type TargetOf<Model extends Payload, Relation> = Extract<
  One<Model['objects'][Relation & RelationOf<Model>]>,
  Payload
>

/** One, none or a list of `Row`, as the relation has it. */
export type AsMany<Related, Row> = Related extends unknown[]
  ? Row[]
  : Related extends null
    ? null
    : Row

type Chosen<Model extends Payload, Fields> = {
  -readonly [Name in keyof Fields as Fields[Name] extends false | undefined
    ? never
    : Name]: Name extends ColumnOf<Model>
    ? Model['scalars'][Name]
    : Name extends RelationOf<Model>
      ? AsMany<
          Model['objects'][Name],
          Selected<TargetOf<Model, Name>, Fields[Name]>
        >
      : Record<RelationOf<Model>, number>
}

/** The row that a query with this `select` or `include` gives. */
export type Selected<Model extends Payload, Args> = Args extends {
  select: infer Fields
}
  ? Chosen<Model, Fields>
  : Args extends { include: infer Fields }
    ? Model['scalars'] & Chosen<Model, Fields>
    : Model['scalars']

/** Refuses a name in a `select` or an `include` that the model lacks, at any depth. */
export type KnownFields<Model extends Payload, Fields> = {
  [Name in keyof Fields]: Name extends RelationOf<Model>
    ? {
        [Part in keyof Fields[Name] & ('select' | 'include')]: KnownFields<
          TargetOf<Model, Name>,
          Fields[Name][Part]
        >
      }
    : Name extends ColumnOf<Model> | '_count'
      ? unknown
      : never
}
