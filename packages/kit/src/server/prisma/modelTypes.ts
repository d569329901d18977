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
