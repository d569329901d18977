// A migration on SQLite. Its catalog has no ids, so they are kept here, statement by statement.

import Database from 'better-sqlite3'

import { quote, type Connection } from '../connection'

import {
  markersIn,
  steersTransaction,
  type Script,
  type Stored,
} from './script'
import { watchRows } from './sqliteRows'
import { isTrivia, kindOf, statementAt, type Kind } from './sqliteStatements'

/** Stops a statement at the first row that it updates or deletes. */
const IS_A_CHANGE = new Error('This statement changes rows')

/** One statement renames, or else adds or drops. So where the counts agree, things are matched by place. */
const earlier = <Each extends { name: string }>(
  before: Each[],
  { name }: { name: string },
  [index, all]: [number, unknown[]]
): Each | undefined =>
  before.length === all.length
    ? before[index]
    : before.find((each) => each.name === name)

interface State {
  at: number
  tables: Stored[]
  /** Whether the file has foreign keys on. */
  cascades: boolean
  /** By name, the SQL of the triggers that went with a table. */
  triggers: Record<string, { table: string; sql: string }>
}

export const sqliteScript = async (
  connection: Connection,
  sql: string
): Promise<Script & { lostTriggers(): State['triggers'] }> => {
  const database = connection.sqlite as Database.Database
  let serial = 0
  const tracked = async (before: Stored[]): Promise<Stored[]> =>
    (await connection.tables()).map((table, ...place) => {
      const {
        id = String(serial++),
        version = '',
        columns = [],
      } = earlier(before, table, place) ?? {}
      return {
        ...{ ...table, id, version, ref: `main.${quote(table.name)}` },
        columns: table.columns.map((column, ...spot) => ({
          ...column,
          id: earlier(columns, column, spot)?.id ?? String(serial++),
        })),
      }
    })
  const triggers = () =>
    connection.all(
      "SELECT name, tbl_name, sql FROM main.sqlite_master WHERE type = 'trigger'"
    )

  let state: State = {
    at: 0,
    tables: await tracked([]),
    cascades: true,
    triggers: {},
  }
  let start = state
  const markers = markersIn(sql)

  const peek = (): { text: string; kind: Kind } | undefined => {
    const { at } = state
    const text = statementAt(database, sql, at)
    for (const { at: mark, name } of markers) {
      const isHere = mark >= at && mark < at + text.length
      if (isHere && isTrivia(database, sql.slice(at, mark)))
        script.accepted.add(name)
    }
    if (isTrivia(database, text)) return undefined
    const kind = kindOf(database, text)
    if (kind === 'rollback') throw steersTransaction(text)
    return { text, kind }
  }

  /** A pragma does nothing inside a transaction, so an empty database says what it would have done. */
  const read = (text: string): void => {
    database.exec(text)
    const empty = new Database(':memory:')
    empty.pragma(`foreign_keys = ${state.cascades}`)
    try {
      empty.prepare(text)
    } catch {
      // It names a table, so it is no such pragma.
    }
    state = {
      ...state,
      cascades: Boolean(empty.pragma('foreign_keys', { simple: true })),
    }
    empty.close()
  }

  const changeSchema = async (text: string): Promise<void> => {
    const before = await triggers()
    database.exec(text)
    const [tables, after] = [await tracked(state.tables), await triggers()]
    const gone = before
      .filter(
        ({ name }) =>
          tables.length < state.tables.length &&
          !after.some((each) => each.name === name)
      )
      .map(({ name, tbl_name: table, sql }) => [name, { table, sql }])
    state = {
      ...state,
      tables,
      triggers: { ...state.triggers, ...Object.fromEntries(gone) },
    }
  }

  /** Runs up to the next change of the schema, and gives the tables that lost rows to REPLACE. */
  const runRows = (onChange: () => void): string[] => {
    let watch: ReturnType<typeof watchRows> | undefined
    for (let next; (next = peek()) && next.kind !== 'schema'; ) {
      if (next.kind === 'reading') read(next.text)
      if (next.kind === 'rows') {
        watch ??= watchRows(database, onChange)
        database.exec('SAVEPOINT statement')
        try {
          watch.run(next.text, state)
        } catch (error) {
          if (error !== IS_A_CHANGE) throw error
          database.exec('ROLLBACK TO statement; RELEASE statement')
          break
        }
        database.exec('RELEASE statement')
      }
      state = { ...state, at: state.at + next.text.length }
    }
    return watch?.stop() ?? []
  }

  const script = {
    accepted: new Set<string>(),
    catalog: async () => state.tables,
    lostTriggers: () => state.triggers,
    rewind: () => void (state = start),

    async runOthers(): Promise<void> {
      start = state
      for (;;) {
        const replaced = runRows(() => {
          throw IS_A_CHANGE
        })
        const tables = state.tables.map((table) =>
          replaced.includes(table.name)
            ? { ...table, version: String(serial++) }
            : table
        )
        state = { ...state, tables }
        const next = peek()
        if (next?.kind !== 'schema') return
        await changeSchema(next.text)
        state = { ...state, at: state.at + next.text.length }
      }
    },

    runChanges: async () =>
      peek() &&
      runRows(() => undefined).map((table) => ({
        table,
        message: `Rows of ${table} would be replaced by others.`,
      })),
  }
  return script
}
