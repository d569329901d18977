// How a row is named, and the filters that find it by that name.

import { describeValue, humanize, say } from '../../rules'
import { formatAmount } from '../../rules/formatAmount'
import { withNoBreakSpaces, withPlainSpaces } from '../../rules/storedText'
import { BETWEEN_PARTS, isSerial, rowName } from '../../text/rowName'
import { readKey } from '../prisma/keys'
import { typeOf, type Row, type Table } from '../prisma/table'

import { matchingWith, type Containing } from './search'

const LONGEST_LABEL = 100
const MOST_WORDS = 8
const DAY_MS = 86_400_000

const inWords = (table: Table, column: string, value: unknown): string =>
  value && typeOf(table, column) === 'Decimal' && !/e/i.test(String(value))
    ? formatAmount(String(value), { places: 2 })
    : describeValue(undefined, value)

export const labelIn = (
  table: Table,
  row: Row,
  { label, value }: { label: string[]; value: string }
): string => {
  const [{ modelName = '' } = {}] = Object.values(table.fields)
  const name = rowName({
    noun: say(humanize(modelName)),
    key: value,
    parts: label.map((column) => [column, inWords(table, column, row[column])]),
  })
  return [...name].slice(0, LONGEST_LABEL).join('')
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
    const bare = word.replace(/^\(?#|\)$/g, '')
    const isCounted = ['Int', 'BigInt'].includes(typeOf(table, key[0]) ?? '')
    const exact = [
      ...(isCounted || bare !== word ? [key] : []),
      ...ofType('Int').map((column) => [column]),
    ].flatMap<object>((columns) => readKey(table, columns, bare) ?? [])
    return anyOf([
      ...(matching(word, texts).OR ?? []),
      ...(day ? ofType('DateTime') : []).map((column) => ({
        [column]: {
          gte: new Date(Number(day)),
          lt: new Date(Number(day) + DAY_MS),
        },
      })),
      ...exact,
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
      // "Invoice #7" is found by its number.
      AND: (isSerial(label[0] ?? '')
        ? search.replace(/^.+ (?=#\d+$)/, '')
        : search
      )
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
                names
                  .flatMap((name) => [name, name.split(BETWEEN_PARTS)[0]])
                  .flatMap((name) => [
                    name,
                    withPlainSpaces(name),
                    withNoBreakSpaces(name),
                  ])
              ),
            ],
          },
        }))
      ),
  }
}
