import type { Datamodel } from '../../datamodel'
import { thrown } from '../../rules/unknown'
import { quote, type Connection } from '../connection'

import { firstRows, withKeys } from './rows'

/** The rows that hold a value which their enum does not have. Prisma could not read them. */
export const strayEnumValues = async (
  connection: Connection,
  { models, enums }: Datamodel
): Promise<string[]> => {
  const tables = await connection.tables()
  const problems: string[] = []
  for (const model of models) {
    const table = tables.find(
      ({ name }) => name === (model.dbName ?? model.name)
    )
    for (const field of model.fields) {
      const name = field.dbName ?? field.name
      const values = enums.find((each) => each.name === field.type)?.values
      if (
        !values ||
        field.isList ||
        !table?.columns.some((each) => each.name === name)
      )
        continue
      const allowed = values.map(
        (each) => `'${(each.dbName ?? each.name).replace(/'/g, "''")}'`
      )
      const rows = await firstRows(
        connection,
        `SELECT ${withKeys(table, name)} FROM ${quote(table.name)} WHERE CAST(${quote(name)} AS text) NOT IN (${allowed})`
      )
      if (rows)
        problems.push(
          `${model.name}.${field.name} holds a value that the enum ${field.type} lacks, in:${rows}`
        )
    }
  }
  return problems
}

/** On SQLite: the rows that hold bytes where the Prisma schema has another type. */
export const strayBytes = async (
  connection: Connection,
  { models }: Datamodel
): Promise<string[]> => {
  const problems: string[] = []
  for (const table of await connection.tables()) {
    const model = models.find(
      (each) => (each.dbName ?? each.name) === table.name
    )
    for (const { name } of table.columns.filter(
      ({ type }) => type === 'BLOB'
    )) {
      const field = model?.fields.find(
        (each) => (each.dbName ?? each.name) === name
      )
      const rows =
        field &&
        field.type !== 'Bytes' &&
        (await firstRows(
          connection,
          `SELECT ${withKeys(table)} FROM ${quote(table.name)} WHERE ${quote(name)} NOTNULL`
        ))
      if (rows)
        problems.push(
          `${table.name}.${name} is a BLOB, which Prisma cannot read as ${field.type}, in:${rows}`
        )
    }
  }
  return problems
}

/** The rows behind a database's complaint that names only their table. */
export const rowsBehind = async (
  connection: Connection,
  error: unknown
): Promise<string> => {
  const { message, code, table: inPostgres, column = '' } = thrown(error)
  const [, kind, list = ''] =
    /^(UNIQUE|NOT NULL) constraint failed: (.+)/.exec(message) ?? []
  const named = list
    .split(', ')
    .map((each) => each.replace(/^new_/, '').split('.'))
  const columns = kind ? named.map(([, name]) => name) : [column]
  const table = (await connection.tables()).find(
    ({ name }) => name === (kind ? named[0][0] : inPostgres)
  )
  if (!table || !(kind || code === '23502')) return ''

  const from = `FROM ${quote(table.name)}`
  // A column that is not there yet is the same, or is missing, in every row.
  const known = columns.filter((name) =>
    table.columns.some((each) => each.name === name)
  )
  const key = known.map(quote).join()
  const where =
    kind === 'UNIQUE'
      ? `(${key}) IN (SELECT ${key} ${from} GROUP BY ${key} HAVING count(*) > 1)`
      : `${key} IS NULL`
  const select = `SELECT ${withKeys(table, ...known)} ${from}`
  // Where none fits, the migration has replaced the column in every row.
  return (
    (key && (await firstRows(connection, `${select} WHERE ${where}`))) ||
    firstRows(connection, select)
  )
}
