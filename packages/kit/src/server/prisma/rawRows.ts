// For the statements that Prisma has no query for, or only a slow one. They take the kit's adapters, whose ways of storing a value are known.

import mapKeys from 'lodash/mapKeys.js'

import {
  columnOf,
  type Column,
  type Datamodel,
  type Model,
} from '../../datamodel'
import { toWire } from '../../rules/values'
import { quote } from '../../text/quote'

import type { Row } from './table'

export interface RawClient {
  _activeProvider?: string
  _engineConfig?: { adapter?: { provider: string; takesBulkUpdates?: boolean } }
  _extensions?: { isEmpty?(): boolean }
  $queryRawUnsafe(sql: string, ...values: unknown[]): Promise<Row[]>
  $executeRawUnsafe(sql: string, ...values: unknown[]): Promise<number>
}

/** As the Prisma schema has it, such as `postgresql`. */
export const providerOf = (client: object): string | undefined =>
  (client as RawClient)._activeProvider

/** `sqlite` or `postgres`, or undefined if the client has another adapter than the kit's. */
export const ownProviderOf = (client: object): string | undefined => {
  const { adapter } = (client as RawClient)._engineConfig ?? {}
  return adapter?.takesBulkUpdates ? adapter.provider : undefined
}

/** Whether SQL of our own may write for this client. An extension could change a value. */
export const takesOwnWrites = (client: object): boolean =>
  Boolean(
    ownProviderOf(client) && (client as RawClient)._extensions?.isEmpty?.()
  )

export const isPlain = (column?: Column): boolean =>
  column?.kind !== 'object' &&
  column?.isList === false &&
  !['Json', 'Bytes'].includes(column.type)

/** A value as the database has it, in JSON. */
const storedForm = (
  { enums }: Datamodel,
  { type, kind, nativeType }: Column,
  value: unknown
): unknown => {
  if (value === null) return null
  if (type === 'DateTime') {
    const instant = new Date(value as Date).toISOString().replace('Z', '+00:00')
    return /^Time(tz)?$/.test(nativeType?.[0] ?? '')
      ? instant.split('T')[1]
      : instant
  }
  if (type === 'Float') return Number(Number(value).toPrecision(16))
  if (kind !== 'enum') return toWire(value)
  const values = enums.find(({ name }) => name === type)?.values
  return values?.find(({ name }) => name === value)?.dbName ?? value
}

/** These columns of `rows` as a table named `given`, to join to the model's, which is `own`. */
export const givenRows = (
  client: object,
  { datamodel, model }: { datamodel: Datamodel; model: Model },
  { names, rows }: { names: string[]; rows: Row[] }
) => {
  const isSqlite = ownProviderOf(client) === 'sqlite'
  const table = `${isSqlite ? '' : `${quote(model.schema ?? 'public')}.`}${quote(model.dbName ?? model.name)}`
  const columnNamed = (name: string) => columnOf(model, name) as Column
  const inTable = (name: string): string => columnNamed(name).dbName ?? name
  const values = rows.map((row) =>
    names.map((name) => storedForm(datamodel, columnNamed(name), row[name]))
  )
  return {
    table,
    own: `${table} AS own`,
    // PostgreSQL reads each value as its column's own type.
    given: `${isSqlite ? 'json_each(?)' : `json_populate_recordset(NULL::${table}, $1::text::json)`} AS given`,
    json: JSON.stringify(
      isSqlite
        ? values
        : values.map((row) =>
            mapKeys({ ...row }, (_value, at) => inTable(names[Number(at)]))
          )
    ),
    column: (name: string): string => quote(inTable(name)),
    value: (name: string): string =>
      isSqlite
        ? `given.value ->> ${names.indexOf(name)}`
        : `given.${quote(inTable(name))}`,
  }
}
