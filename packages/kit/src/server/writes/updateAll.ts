// Prisma takes a statement for each row that gets values of its own, which is most of an import's time.

import groupBy from 'lodash/groupBy.js'
import mapKeys from 'lodash/mapKeys.js'

import {
  columnOf,
  keyColumnsOf,
  uniqueKeysOf,
  type Column,
  type Datamodel,
  type Model,
} from '../../datamodel'
import { toWire } from '../../rules/values'
import type { Row } from '../prisma/table'

export interface Update {
  stored: Row
  /** As Prisma takes it. */
  data: Row
}

interface Client {
  _engineConfig?: { adapter?: { provider: string; takesBulkUpdates?: boolean } }
  _extensions?: { isEmpty?(): boolean }
  $executeRawUnsafe(sql: string, ...values: unknown[]): Promise<number>
}

const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`

const isPlain = (column?: Column): boolean =>
  column?.kind !== 'object' &&
  column?.isList === false &&
  !['Json', 'Bytes'].includes(column.type)

/** One statement checks unique values in an order of its own. */
const takesAnothersValue = (model: Model, updates: Update[]): boolean =>
  [...new Set(uniqueKeysOf(model).flat())].some((name) => {
    const held = new Set(
      updates.map(({ stored }) => String(toWire(stored[name])))
    )
    return updates.some(
      ({ data }) =>
        (data[name] ?? null) !== null && held.has(String(toWire(data[name])))
    )
  })

/**
 * Whether SQL of our own does just what Prisma would. It takes the kit's adapters, whose
 * ways of storing a value are known, and a client with no extension that could change one.
 */
export const canUpdateAll = (
  client: object,
  model: Model,
  updates: Update[]
): boolean => {
  const { _engineConfig: config, _extensions: extensions } = client as Client
  const key = keyColumnsOf(model)
  const fits = ([name, value]: [string, unknown]): boolean =>
    isPlain(columnOf(model, name)) &&
    !key.includes(name) &&
    // Not an operation, such as `{ increment: 1 }`.
    (value === null || typeof toWire(value) !== 'object')
  return (
    Boolean(config?.adapter?.takesBulkUpdates && extensions?.isEmpty?.()) &&
    !model.schema &&
    updates.every(
      ({ data }) =>
        Object.keys(data).length > 0 && Object.entries(data).every(fits)
    ) &&
    !takesAnothersValue(model, updates)
  )
}

/** A value as the database has it, in JSON. */
const storedForm = (
  { enums }: Datamodel,
  { type, kind }: Column,
  value: unknown
): unknown => {
  if (value === null) return null
  if (type === 'DateTime')
    return new Date(value as Date).toISOString().replace('Z', '+00:00')
  if (type === 'Float') return Number(Number(value).toPrecision(16))
  if (kind !== 'enum') return toWire(value)
  const values = enums.find(({ name }) => name === type)?.values
  return values?.find(({ name }) => name === value)?.dbName ?? value
}

/** Updates rows that pass `canUpdateAll`, in a statement for each set of columns. */
export const updateAll = async (
  client: object,
  { datamodel, model }: { datamodel: Datamodel; model: Model },
  updates: Update[]
): Promise<void> => {
  const isSqlite =
    (client as Client)._engineConfig?.adapter?.provider === 'sqlite'
  const key = keyColumnsOf(model)
  const table = quote(model.dbName ?? model.name)
  const columnNamed = (name: string) => columnOf(model, name) as Column
  const inTable = (name: string): string => columnNamed(name).dbName ?? name
  const stamps = Object.fromEntries(
    model.fields
      .filter(({ isUpdatedAt }) => isUpdatedAt)
      .map(({ name }) => [name, new Date()])
  )

  for (const alike of Object.values(
    groupBy(updates, ({ data }) => Object.keys(data).sort().join())
  )) {
    const changed = Object.keys({ ...stamps, ...alike[0].data })
    const names = [...key, ...changed]
    const rows = alike.map(({ stored, data }) => {
      const row = { ...stored, ...stamps, ...data }
      return names.map((name) =>
        storedForm(datamodel, columnNamed(name), row[name])
      )
    })
    const equal = (name: string, owner: string): string => {
      const column = quote(inTable(name))
      const value = isSqlite
        ? `given.value ->> ${names.indexOf(name)}`
        : `given.${column}`
      return `${owner}${column} = ${value}`
    }
    // PostgreSQL reads each value as its column's own type.
    const [source, json] = isSqlite
      ? ['json_each(?)', rows]
      : [
          `json_populate_recordset(NULL::public.${table}, $1::text::json)`,
          rows.map((row) =>
            mapKeys({ ...row }, (_value, at) => inTable(names[Number(at)]))
          ),
        ]
    await (client as Client).$executeRawUnsafe(
      `UPDATE ${isSqlite ? '' : 'public.'}${table} AS own SET ${changed.map((name) => equal(name, ''))}
       FROM ${source} AS given WHERE ${key.map((name) => equal(name, 'own.')).join(' AND ')}`,
      JSON.stringify(json)
    )
  }
}
