import type { SqlQuery } from '@prisma/driver-adapter-utils'

import { keyListIn } from '../datamodel/keyList'
import { PLAIN, SQLITE_FUNCTION } from '../text/plainLetters'
import { quote } from '../text/quote'

import { withLiteralBackslashes } from './likePattern'

// As PostgreSQL does it, one letter for one: İ gives i.
const lower = (letter: string): string => [...letter.toLowerCase()][0]

let capitals: Map<string, string[]> | undefined

/** Every letter that is this one in some case. */
const casesOf = (letter: string): string[] => {
  if (!capitals) {
    capitals = new Map()
    for (let code = 0; code < 0x1f000; code++) {
      const capital = String.fromCodePoint(code)
      const small = lower(capital)
      if (small === capital) continue
      capitals.set(small, [...(capitals.get(small) ?? []), capital])
    }
  }
  return [lower(letter), ...(capitals.get(lower(letter)) ?? [])]
}

/** Whether SQLite's LIKE, which folds only ASCII, finds every case of a letter. */
const isFolded = (token: string): boolean => {
  const cases = casesOf(token)
  return (
    token.startsWith('\\') ||
    cases.length === 1 ||
    /^[a-z]+$/i.test(cases.join(''))
  )
}

const asGlob = (token: string): string => {
  if (token === '%') return '*'
  if (token === '_') return '?'
  const cases = casesOf(token.replace(/^\\/, ''))
  return cases.length > 1 || '*?['.includes(cases[0])
    ? `[${cases.join('')}]`
    : cases[0]
}

const LIKE = "LIKE ? ESCAPE '\\'"

const isBeyondAscii = (column: string): string =>
  `octet_length(${column}) > length(${column})`

/**
 * A test that gives what PostgreSQL's ILIKE gives, from SQLite's own operators.
 * GLOB can list each letter's cases but is slow, so a LIKE that leaves out the
 * letters that it cannot fold first narrows the rows down.
 */
const testFor = (column: string, given: string) => {
  const pattern = withLiteralBackslashes(given)
  if (pattern.includes(PLAIN)) {
    const plain = pattern.replace(PLAIN, '')
    return {
      sql: `${column} ${LIKE} OR (${isBeyondAscii(column)} AND ${SQLITE_FUNCTION}(${column}) ${LIKE})`,
      args: [plain, plain],
    }
  }
  const tokens = pattern.match(/\\?[^]/gu) ?? []
  if (tokens.every(isFolded))
    return { sql: `${column} ${LIKE}`, args: [pattern] }

  const rough = tokens.map((token) => (isFolded(token) ? token : '_')).join('')
  const exact = {
    sql: `${column} ${LIKE} OR (${isBeyondAscii(column)} AND ${column} GLOB ?)`,
    args: [pattern, tokens.map(asGlob).join('')],
  }
  // With hardly a letter left, it would let nearly every row through.
  return rough.replace(/[%_]/g, '').length < 2
    ? exact
    : {
        sql: `${column} ${LIKE} AND (${exact.sql})`,
        args: [rough, ...exact.args],
      }
}

const NAME = '(?:`[^`]+`|"[^"]+"|\\w+)'
const LAST_NAME = new RegExp(`${NAME}$`)
const PARTS = new RegExp(
  `'[^']*'|(?<![\\w\`".])(${NAME}(?:\\.${NAME})*) (NOT )?LIKE \\?(?! *(?:ESCAPE|\\|\\|))|\`[^\`]*\`|"[^"]*"|\\?`,
  'gi'
)

const testForKeys = (column: string, pattern: string) => {
  const list = keyListIn(pattern)
  return (
    list && {
      sql: `${column.replace(LAST_NAME, () => quote(list.column))} IN (SELECT value FROM json_each(?))`,
      args: [JSON.stringify(list.keys)],
    }
  )
}

/** Rewrites each `column LIKE ?` to ignore the case of every letter, and to know escapes. */
export const withUnicodeLike = (query: SqlQuery): SqlQuery => {
  if (!/ LIKE \?/i.test(query.sql)) return query
  const args: SqlQuery['args'] = []
  const argTypes: SqlQuery['argTypes'] = []
  let place = 0

  const sql = query.sql.replace(PARTS, (part, column?: string, not = '') => {
    if (!column && part !== '?') return part
    const [arg, type] = [query.args[place], query.argTypes[place++]]
    const test =
      column &&
      typeof arg === 'string' &&
      (testForKeys(column, arg) ?? testFor(column, arg))
    for (const each of test ? test.args : [arg]) {
      args.push(each)
      argTypes.push(type)
    }
    return test ? `(${not}(${test.sql}))` : part
  })
  return { sql, args, argTypes }
}
