// The index that a model's search uses, as the scaffold, the migrations and the server all name it.

import { createHash } from 'node:crypto'

import { columnOf, primaryKeyOf, type Model } from '.'

/** By the names in the database. */
export interface SearchIndex {
  table: string
  key: string
  columns: string[]
}

/** It starts the name of each table, trigger and index that is the search's and not Prisma's. */
export const SEARCH_PREFIX = '_search_'

/** Undefined if there is no text to search, or no single key to find a row by. */
export const searchIndexOf = (
  model: Model,
  search: readonly string[] = []
): SearchIndex | undefined => {
  const [key, more] = primaryKeyOf(model)?.columns ?? []
  const columns = search
    .flatMap((name) => columnOf(model, name) ?? [])
    .filter(({ type, isList }) => type === 'String' && !isList)
    .map(({ name, dbName }) => dbName ?? name)
  const isPlain = key && !more && ['Int', 'String'].includes(key.type)
  return isPlain && columns.length > 0 && !model.isView && !model.schema
    ? {
        table: model.dbName ?? model.name,
        key: key.dbName ?? key.name,
        columns: columns.sort(),
      }
    : undefined
}

/** An index of other columns has another name, and so is never taken for this one. */
export const nameOfIndex = ({ table, key, columns }: SearchIndex): string =>
  SEARCH_PREFIX +
  createHash('sha256')
    .update(JSON.stringify({ table, key, columns }))
    .digest('hex')
    .slice(0, 12)
