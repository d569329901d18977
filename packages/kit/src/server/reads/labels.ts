// How a row is named, and the filters that find it by that name.

import { describeValue, humanize, say } from '../../rules'
import { shortKey } from '../../text/spellings'
import { readKey } from '../prisma/keys'
import { typeOf, type Row, type Table } from '../prisma/table'

import { matchingWith, type Containing } from './search'

const LONGEST_LABEL = 100
const MOST_WORDS = 8
const DAY_MS = 86_400_000

export const BETWEEN_PARTS = ' · '

/** A row with no name goes by its kind: "Invoice #12", "Scan #0f8fad5b". */
export const labelIn = (
  table: Table,
  row: Row,
  { label, value }: { label: string[]; value: string }
): string => {
  const words = label
    .map((column) => describeValue(undefined, row[column]))
    .filter(Boolean)
  const [{ modelName = '' } = {}] = Object.values(table.fields)
  if (words.length === 0)
    return `${say(humanize(modelName))} #${shortKey(value)}`.trim()
  return [...words.join(BETWEEN_PARTS)].slice(0, LONGEST_LABEL).join('')
}

export const filtersOn = (
  table: Table,
  containing: Containing,
  { label, key }: { label: string[]; key: string[] }
) => {
  const matching = matchingWith(containing)
  const ofType = (type: string) =>
    label.filter((column) => typeOf(table, column) === type)
  const texts = ofType('String')
  // Prisma would take an empty list for "every row".
  const anyOf = (filters: object[]) => ({
    OR: [{ [key[0]]: { in: [] } }, ...filters],
  })

  const withWord = (word: string): object => {
    const day = /^\d{4}-\d\d-\d\d$/.test(word) && new Date(word).getTime()
    const byKey =
      ['Int', 'BigInt'].includes(typeOf(table, key[0]) ?? '') &&
      readKey(table, [key[0]], word.replace(/^\(?#|\)$/g, ''))
    return anyOf([
      ...(matching(word, texts).OR ?? []),
      ...(day ? ofType('DateTime') : []).map((column) => ({
        [column]: {
          gte: new Date(Number(day)),
          lt: new Date(Number(day) + DAY_MS),
        },
      })),
      ...(byKey ? [byKey] : []),
    ])
  }
  const bounded = (search: string, ends: string[]): object => {
    const { contains, ...mode } = containing(search)
    return anyOf(
      texts.map((column) => ({
        AND: ends.map((end) => ({ [column]: { [end]: contains, ...mode } })),
      }))
    )
  }

  return {
    /** The rows that have each word, in any order. */
    withWords: (search: string): object => ({
      AND: search
        .split(/\s+/)
        .filter((word) => word !== BETWEEN_PARTS.trim())
        .slice(0, MOST_WORDS)
        .map(withWord),
    }),
    startingWith: (search: string) => bounded(search, ['startsWith']),
    /** Those that are it in some case, and a few more: Prisma's `equals` cannot ignore case on SQLite. */
    spanning: (search: string) => bounded(search, ['startsWith', 'endsWith']),
    /** Those whose name may be one of these, letter for letter. */
    exactly: (names: string[]) =>
      anyOf(
        texts.slice(0, 1).map((column) => ({
          [column]: {
            in: [
              ...new Set(
                names.flatMap((name) => [name, name.split(BETWEEN_PARTS)[0]])
              ),
            ],
          },
        }))
      ),
  }
}
