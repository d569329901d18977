// Prisma's SQL for SQLite converts a column's values and fills in its default. Its SQL for
// PostgreSQL drops the column, or fails. This has the second do what the first does.

import type { AlterTableCmd, ColumnDef, Constraint } from 'libpg-query'

import { quote } from './connection'
import { commandsOf, parseFile } from './guard/postgresScript'

/** One part of an ALTER TABLE. */
interface Clause {
  command: AlterTableCmd
  text: string
  /** The statement's text between two of the parser's places, or to the clause's end. */
  slice(from?: number, to?: number): string
}

const clausesOf = async (
  statement: string
): Promise<{ head: string; clauses: Clause[] }> => {
  const { parse, scan } = await import('libpg-query')
  // The parser counts bytes.
  const bytes = Buffer.from(statement)
  const { stmts: [{ stmt }] = [] } = await parse(statement)
  const { tokens } = await scan(statement)

  const table = tokens.findIndex(({ text }) => text === 'TABLE')
  const first = tokens.find(
    ({ text }, at) => at > table && /^[A-Z]+$/.test(text)
  )
  const starts = [first?.start ?? 0]
  let depth = 0
  for (const { text, end } of tokens) {
    depth += Number('(['.includes(text)) - Number(')]'.includes(text))
    if (text === ',' && depth === 0) starts.push(end)
  }
  const clauses = (stmt ? commandsOf(stmt) : []).map((command, at): Clause => {
    const end = starts[at + 1] ? starts[at + 1] - 1 : bytes.length
    const slice: Clause['slice'] = (from = starts[at], to = end) =>
      bytes.subarray(from, to).toString().trim()
    return { command, slice, text: slice() }
  })
  return { head: bytes.subarray(0, starts[0]).toString(), clauses }
}

const columnIn = ({ command: { def } }: Clause): ColumnDef | undefined =>
  def && 'ColumnDef' in def ? def.ColumnDef : undefined

const typeNameOf = (clause: Clause): string => {
  const last = columnIn(clause)?.typeName?.names?.at(-1)
  return last && 'String' in last ? String(last.String.sval) : ''
}

/** Through text, since few types have a cast to each other and a float's own keeps 15 digits. */
const using = (clause: Clause, name: string, type: string): string => {
  const text = `${quote(name)}::text`
  return typeNameOf(clause) === 'timestamp' && !type.includes('[')
    ? `USING ${text}::timestamptz AT TIME ZONE 'UTC'`
    : `USING ${text}::${type}`
}

/** In place of a column that is dropped and added again. */
const converting = (added: Clause, name: string): string[] => {
  const { typeName, constraints: nodes = [] } = columnIn(added) ?? {}
  const constraints = nodes.flatMap((node): Constraint[] =>
    'Constraint' in node ? [node.Constraint] : []
  )
  const type = added.slice(typeName?.location, constraints[0]?.location)
  const withDefault = constraints.findIndex(
    ({ contype }) => contype === 'CONSTR_DEFAULT'
  )
  const isRequired = constraints.some(
    ({ contype }) => contype === 'CONSTR_NOTNULL'
  )
  return [
    'DROP DEFAULT',
    `SET DATA TYPE ${type} ${using(added, name, type)}`,
    ...(withDefault < 0
      ? []
      : [
          `SET ${added.slice(constraints[withDefault].location, constraints[withDefault + 1]?.location)}`,
        ]),
    `${isRequired ? 'SET' : 'DROP'} NOT NULL`,
  ].map((change) => `ALTER COLUMN ${quote(name)} ${change}`)
}

/** A list is no other type for one value, and bytes are none for text. */
const canConvert = (added: Clause): boolean =>
  !columnIn(added)?.typeName?.arrayBounds &&
  !/bytea|serial/.test(typeNameOf(added))

const rewritten = async (
  statement: string,
  table: string,
  converted: Set<string>
): Promise<string> => {
  const { head, clauses } = await clausesOf(statement)
  const addedAgain = ({ command: { subtype, name } }: Clause) =>
    subtype === 'AT_DropColumn' &&
    clauses.find((each) => columnIn(each)?.colname === name && canConvert(each))
  const replaced = clauses.map(addedAgain)

  const all = clauses.flatMap((clause, at) => {
    const { subtype, name = '' } = clause.command
    const added = replaced[at]
    if (added) converted.add(`${table} ${name}`)
    if (added) return converting(added, name)
    if (replaced.includes(clause)) return []
    return subtype === 'AT_AlterColumnType' && typeNameOf(clause) === 'numeric'
      ? `${clause.text} ${using(clause, name, 'numeric')}`
      : clause.text
  })
  const required = all.filter((text) => text.endsWith('" SET NOT NULL'))
  const others = all.filter((text) => !required.includes(text))
  const fills = required.map((text) => {
    const column = text.slice('ALTER COLUMN '.length, -' SET NOT NULL'.length)
    return `UPDATE ${quote(table)} SET ${column} = DEFAULT WHERE ${column} IS NULL`
  })
  if (
    required.length === 0 &&
    String(all) === String(clauses.map(({ text }) => text))
  )
    return statement

  return [
    ...(others.length > 0 ? [head + others.join(',\n')] : []),
    ...fills,
    ...(required.length > 0
      ? [`ALTER TABLE ${quote(table)} ${required.join(',\n')}`]
      : []),
  ].join(';\n')
}

/** Prisma's SQL for PostgreSQL, made to keep the values. The guard still judges what comes of them. */
export const keepingValues = async (sql: string): Promise<string> => {
  const converted = new Set<string>()
  let result = sql
  for (const { text, node } of (await parseFile(sql)).statements) {
    let next = text
    if ('AlterTableStmt' in node) {
      const table = String(node.AlterTableStmt.relation?.relname)
      next = await rewritten(text, table, converted)
    }
    // Prisma takes it to have gone with its column.
    if ('IndexStmt' in node) {
      const { idxname = '', relation, indexParams = [] } = node.IndexStmt
      const isStillThere = indexParams.some(
        (each) =>
          'IndexElem' in each &&
          converted.has(`${relation?.relname} ${each.IndexElem.name}`)
      )
      if (isStillThere)
        next = `DROP INDEX IF EXISTS ${quote(idxname)};\n${text}`
    }
    result = result.replace(text, () => next)
  }
  return result
}
