import { columnOf } from '../../datamodel'
import { carriedBy } from '../../datamodel/schemaText'
import { propertiesOf } from '../../rules/unknown'

export type Row = Record<string, unknown>

/** What the kit uses of a Prisma model, such as `db.project`. */
export interface Table {
  fields: object
  findMany(args: object): PromiseLike<unknown>
  count(args: object): PromiseLike<unknown>
}

/** A column's Prisma type, or undefined for a list or for what is no column. */
export const typeOf = (
  { fields }: Table,
  column: string
): string | undefined => {
  const field =
    propertiesOf<Record<string, { isList: boolean; typeName: string }>>(fields)[
      column
    ]
  return field?.isList ? undefined : field?.typeName
}

/** Such as `Uuid`, for `@db.Uuid`. */
export const nativeTypeOf = (
  table: Table,
  column: string
): string | undefined => {
  const own = table as { name?: string; $parent?: unknown }
  const model = carriedBy(own.$parent)?.models.find(
    ({ name }) => name === own.name
  )
  return model && columnOf(model, column)?.nativeType?.[0]
}

export const findIn = async (table: Table, args: object): Promise<Row[]> =>
  (await table.findMany(args)) as Row[]

type Method<Result> = (args: object) => Promise<Result>

/** The rest of it, for code that has the model's description and not its types. */
export interface Delegate extends Table {
  findMany: Method<Row[]>
  findFirst: Method<Row | null>
  findUnique: Method<Row | null>
  count: Method<number>
  aggregate: Method<unknown>
  groupBy: Method<unknown>
  create: Method<Row>
  createMany: Method<unknown>
  /** Missing on MySQL. */
  createManyAndReturn?: Method<Row[]>
  update: Method<Row>
  upsert: Method<Row>
  updateMany: Method<{ count: number }>
  deleteMany: Method<{ count: number }>
}

/** A model's table, by its property on a client. */
export const tableNamed = (client: object, name: string): Delegate =>
  (client as Record<string, Delegate>)[name]

export const transaction = <Result>(
  client: object,
  work: (tx: object) => Promise<Result>,
  options?: object
): Promise<Result> =>
  (
    client as {
      $transaction(run: typeof work, options?: object): Promise<Result>
    }
  ).$transaction(work, options)
