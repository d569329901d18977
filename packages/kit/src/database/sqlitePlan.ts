// Which reads are quick however large the database is, by SQLite's own plan for them.

import type { SqlQuery } from '@prisma/driver-adapter-utils'
import type { Database } from 'better-sqlite3'
import { LRUCache } from 'lru-cache'

/** A step that visits rows. */
const VISIT = /^(?:SCAN|SEARCH|BLOOM)\b/
const BY_INDEX = / USING (?:COVERING )?INDEX (.+) \(([^<>]+)\)/
const BY_ROWID = ' USING INTEGER PRIMARY KEY (rowid=?)'

const UNIQUE_COLUMNS = `
  SELECT count(*) FROM sqlite_master AS own, pragma_index_list(own.tbl_name) AS list, pragma_index_info(list.name)
  WHERE own.name = ? AND list.name = own.name AND list."unique"`

const MOST_VALUES = 200

/** To ask for a plan takes longer than the lookup itself. A migration may change it. */
const KEPT_MS = 10_000
const KEPT_LETTERS = 2_000_000

const findsOneRow = (database: Database, step: string): boolean => {
  if (step.includes(BY_ROWID)) return true
  const [, index, compared] = BY_INDEX.exec(step) ?? []
  return (
    Boolean(index) &&
    Number(database.prepare(UNIQUE_COLUMNS).pluck().get(index)) ===
      compared.split('=?').length - 1
  )
}

const isKeyLookup = (database: Database, { sql, args }: SqlQuery): boolean => {
  // A plan calls IS NULL an equality, though many rows may meet it.
  if (/\bIS NULL\b/i.test(sql)) return false
  try {
    return database
      .prepare<unknown[], { detail: string }>(`EXPLAIN QUERY PLAN ${sql}`)
      .all(args.map(() => null))
      .every(
        ({ detail }) => !VISIT.test(detail) || findsOneRow(database, detail)
      )
  } catch {
    return false
  }
}

/** Gives a test for whether a read finds each of its rows by a whole unique key. */
export const keyLookupsIn = (
  database: Database
): ((query: SqlQuery) => boolean) => {
  const answers = new LRUCache<string, boolean>({
    maxSize: KEPT_LETTERS,
    sizeCalculation: (_answer, sql) => sql.length,
    ttl: KEPT_MS,
  })
  return (query) => {
    if (query.args.length > MOST_VALUES) return false
    let answer = answers.get(query.sql)
    if (answer === undefined)
      answers.set(query.sql, (answer = isKeyLookup(database, query)))
    return answer
  }
}
