// A migration on PostgreSQL, told apart by PostgreSQL's own parser.

import type { AlterTableCmd, Node } from 'libpg-query'
import type { DatabaseError } from 'pg'

import { propertiesOf, thrown } from '../../rules/unknown'
import type { Connection } from '../connection'

import {
  markersIn,
  nameOf,
  Refusal,
  steersTransaction,
  WAYS_ON,
  type Script,
  type Stored,
} from './script'

export interface Statement {
  text: string
  node: Node
}

/** A file's statements, without its BEGIN and COMMIT, and the losses that it accepts. */
export const parseFile = async (
  sql: string
): Promise<{ statements: Statement[]; accepted: Set<string> }> => {
  const { parse, scan } = await import('libpg-query')
  const text = `${sql.replace(/^\ufeff/, '')}\n`
  // The parser counts bytes.
  const bytes = Buffer.from(text)
  const { stmts = [] } = await parse(text)
  const statements = stmts.flatMap(
    ({ stmt, stmt_location: start = 0, stmt_len: length }) => {
      const own = bytes.subarray(start, length ? start + length : undefined)
      const statement = { text: own.toString(), node: stmt as Node }
      if (!('TransactionStmt' in statement.node)) return statement
      const { kind = '' } = statement.node.TransactionStmt
      if (/_(BEGIN|START|COMMIT)$/.test(kind)) return []
      throw steersTransaction(statement.text)
    }
  )

  const marks = markersIn(text)
  const tokens = marks.length > 0 ? (await scan(text)).tokens : []
  const comments = marks.filter(({ at }) => {
    const place = Buffer.byteLength(text.slice(0, at))
    return tokens.some(({ start }) => start === place)
  })
  return { statements, accepted: new Set(comments.map(({ name }) => name)) }
}

const changesRows = (node: Node | undefined): boolean => {
  const [[type = '', body] = []] = Object.entries(propertiesOf(node))
  const { withClause, onConflictClause, oldVal } = propertiesOf<{
    withClause: { ctes?: { CommonTableExpr: { ctequery: Node } }[] }
    onConflictClause: { action?: string }
    oldVal: string
  }>(body)
  return (
    ['UpdateStmt', 'DeleteStmt', 'MergeStmt'].includes(type) ||
    onConflictClause?.action === 'ONCONFLICT_UPDATE' ||
    (type === 'AlterEnumStmt' && Boolean(oldVal)) ||
    (withClause?.ctes ?? []).some((each) =>
      changesRows(each.CommonTableExpr.ctequery)
    )
  )
}

export const addsEnumValue = ({ node }: Statement): boolean =>
  'AlterEnumStmt' in node && !node.AlterEnumStmt.oldVal

/** Adds it unless it is there, as after an attempt that had to commit it. Says whether it did. */
export const addEnumValue = async (
  connection: Connection,
  { text }: Statement
): Promise<boolean> => {
  await connection.exec('SAVEPOINT value')
  try {
    await connection.exec(text)
    return true
  } catch (error) {
    if (thrown(error).code !== '42710') throw error
    await connection.exec('ROLLBACK TO value')
    return false
  }
}

/** The parts of an ALTER TABLE. Another statement has none. */
export const commandsOf = (node: Node): AlterTableCmd[] =>
  ('AlterTableStmt' in node ? (node.AlterTableStmt.cmds ?? []) : []).flatMap(
    (each) => ('AlterTableCmd' in each ? each.AlterTableCmd : [])
  )

/** The tables and columns that a file drops by name, and the columns that it gives another type. */
export const targetsIn = async (
  sql: string
): Promise<Record<'dropped' | 'retyped', string[]>> => {
  const [dropped, retyped]: string[][] = [[], []]
  for (const { node } of (await parseFile(sql)).statements) {
    if ('DropStmt' in node && node.DropStmt.removeType === 'OBJECT_TABLE') {
      for (const each of node.DropStmt.objects ?? []) {
        const last = 'List' in each && each.List.items?.at(-1)
        if (last && 'String' in last) dropped.push(String(last.String.sval))
      }
    }
    if (!('AlterTableStmt' in node)) continue
    const table = String(node.AlterTableStmt.relation?.relname)
    for (const { subtype, name: column } of commandsOf(node)) {
      if (subtype === 'AT_DropColumn') dropped.push(nameOf({ table, column }))
      if (subtype === 'AT_AlterColumnType')
        retyped.push(nameOf({ table, column }))
    }
  }
  return { dropped, retyped }
}

// Where the server counts no rows, any table that is being written may have changed.
const CATALOG = `
  SELECT t.oid::text AS id, format('ONLY %I.%I', s.nspname, t.relname) AS ref,
    CASE s.nspname WHEN 'public' THEN t.relname::text ELSE s.nspname || '.' || t.relname END AS name,
    concat_ws(' ', t.relfilenode, pg_stat_get_xact_tuples_updated(t.oid), pg_stat_get_xact_tuples_deleted(t.oid),
      CASE WHEN NOT current_setting('track_counts')::boolean THEN (
        SELECT max(clock_timestamp()) FROM pg_locks
        WHERE relation = t.oid AND pid = pg_backend_pid() AND mode = 'RowExclusiveLock') END) AS version,
    (SELECT coalesce(json_agg(json_build_object(
        'id', t.oid || '.' || c.attnum, 'name', c.attname, 'type', format_type(c.atttypid, c.atttypmod),
        'isRequired', c.attnotnull,
        'isKey', EXISTS (SELECT FROM pg_index WHERE indrelid = t.oid AND indisprimary AND c.attnum = ANY (indkey))
      ) ORDER BY c.attnum), '[]')
     FROM pg_attribute c WHERE c.attrelid = t.oid AND c.attnum > 0 AND NOT c.attisdropped) AS columns
  FROM pg_class t JOIN pg_namespace s ON s.oid = t.relnamespace
  WHERE t.relkind = 'r' AND s.nspname !~ '^(pg_|information_schema$)' AND t.relname <> '_prisma_migrations'
  ORDER BY t.oid`

/** PostgreSQL names the value that a new type cannot hold, but not its column. */
const run = async (
  connection: Connection,
  { text }: Statement
): Promise<void> => {
  try {
    await connection.exec(text)
  } catch (error) {
    const { code = '', message, routine } = error as DatabaseError
    const { retyped } = await targetsIn(text)
    // An enum's stray values are looked up by their rows.
    if (!code.startsWith('22') || routine === 'enum_in' || retyped.length === 0)
      throw error
    throw new Refusal(
      [`${retyped.join(' or ')} cannot be converted: ${message}`],
      WAYS_ON.misfit
    )
  }
}

export const postgresScript = async (
  connection: Connection,
  sql: string
): Promise<Script> => {
  const { statements, accepted } = await parseFile(sql)
  let [start, next] = [0, 0]

  const runWhile = async (isChange: boolean): Promise<void> => {
    for (
      ;
      statements[next] && changesRows(statements[next].node) === isChange;
      next++
    ) {
      if (addsEnumValue(statements[next]))
        await addEnumValue(connection, statements[next])
      else await run(connection, statements[next])
    }
  }
  return {
    accepted,
    catalog: async () => (await connection.all(CATALOG)) as unknown as Stored[],
    runOthers() {
      start = next
      return runWhile(false)
    },
    rewind: () => void (next = start),
    async runChanges() {
      if (next === statements.length) return undefined
      await runWhile(true)
      return []
    },
  }
}
