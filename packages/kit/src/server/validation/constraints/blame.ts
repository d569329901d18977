import { fieldInfo, schemaAt, shapesOf } from '../../../rules'
import type { Schema } from '../../../rules/internals'

import type { Failure } from './prismaFailure'

interface Known {
  schema?: Schema
  columns?: Record<string, string>
}

const simplify = (name: string): string =>
  name.replace(/["`_]/g, '').toLowerCase()

const keysOf = (schema?: Schema): string[] =>
  schema ? [...new Set(shapesOf(schema).flatMap(Object.keys))] : []

/** `[column, field]` for the schema's own fields. */
const ownColumns = ({ described }: Failure, { schema, columns }: Known) => [
  ...Object.entries(columns ?? {}),
  ...keysOf(schema).map((key) => [
    described?.fields.find(({ name }) => name === key)?.dbName ?? key,
    key,
  ]),
]

/** `[column, field]` for the fields of nested rows. Which row it was, no error says. */
const nestedColumns = ({ schema }: Known) =>
  keysOf(schema).flatMap((key) => {
    const rule = schemaAt(schema as Schema, key) as Schema
    const isList = fieldInfo(rule).kind === 'list'
    return keysOf(isList ? schemaAt(rule, '0') : rule).map((inner) => [
      inner,
      isList ? `${key}.0.${inner}` : `${key}.${inner}`,
    ])
  })

/** The columns in a name such as `Player_team_code_fkey`, taken from its end. */
const columnsIn = (
  constraint: string,
  { columns, table }: { columns: string[]; table?: string }
): string[] => {
  const [, start = '', kind] =
    /^(.+)_(f?key)( \(index\))?$/.exec(constraint) ?? []
  const knowsTable = table && start.startsWith(`${table}_`)
  const words = start.slice(knowsTable ? table.length + 1 : 0).split('_')
  const found: string[] = []

  for (let end = words.length; end > 0; ) {
    // The longest that fits. Unless the table is known, the first word is its.
    const from = words.findIndex(
      (_word, at) =>
        (knowsTable || at > 0) &&
        at < end &&
        columns.includes(simplify(words.slice(at, end).join('')))
    )
    if (from < 0) return knowsTable && kind === 'fkey' ? [] : found
    found.unshift(words.slice(from, end).join(''))
    if (kind === 'fkey' && !knowsTable) break
    end = from
  }
  return found
}

const among = (
  { named }: Failure,
  known: string[][],
  table?: string
): string[] => {
  const columns = known.map(([column]) => simplify(column))
  const wanted = (
    typeof named === 'string' ? columnsIn(named, { columns, table }) : named
  ).map(simplify)
  const fields = known.filter(([column]) => wanted.includes(simplify(column)))
  return [...new Set(fields.map(([, field]) => field))]
}

/** The fields behind the columns or the constraint that a failure names. None, if that is uncertain. */
export const fieldsNamed = (failure: Failure, known: Known): string[] => {
  const model = failure.described
  const table = model && (model.dbName ?? model.name)
  const own = among(failure, ownColumns(failure, known), table ?? failure.table)
  // The key of a row that others refer to is the written row's, whichever table complains.
  if (failure.reason === 'referenced')
    return Array.isArray(failure.named) ? own : []

  const nested = among(failure, nestedColumns(known), failure.table)
  const isOneChild =
    new Set(nested.map((path) => path.split('.')[0])).size === 1
  if (failure.table && (table || failure.table === failure.model)) {
    if (failure.table === (table ?? failure.model))
      return own.length > 0 || !isOneChild ? own : nested
    return isOneChild ? nested : []
  }
  if (nested.length === 0) return own
  return own.length === 0 && isOneChild ? nested : []
}

/** The field that holds a relation: `author` or `authorId`, `tags` or `tagIds`. */
export const fieldsRelated = (
  failure: Failure,
  { schema }: Known
): string[] => {
  const names = (failure.described?.fields ?? [])
    .filter(
      ({ relationName }) => relationName && relationName === failure.relation
    )
    .map(({ name }) => simplify(name).replace(/(ies|y|s)$/, ''))
  const fields = keysOf(schema).filter((key) =>
    names.some((name) =>
      new RegExp(`^${name}(ies|y|s)?(ids?)?$`).test(simplify(key))
    )
  )
  return fields.length === 1 ? fields : []
}
