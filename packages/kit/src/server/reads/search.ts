import uniqBy from 'lodash/uniqBy.js'

import { storedDomain } from '../../rules/domain'
import { withNoBreakSpaces } from '../../rules/storedText'

/** With `isLoose` it may ignore accents too. */
export type Containing = (
  text: string,
  isLoose?: boolean
) => { contains: string }

/** Prisma's filter for "contains this text", as near to "in any case, with no wildcards" as a stock database comes. */
export const containingOn =
  (provider: string): Containing =>
  (text) => ({
    contains: /sqlite|sqlserver/.test(provider)
      ? text
      : text.replace(/[\\%_]/g, '\\$&'),
    ...(/postgres|cockroach/.test(provider) && { mode: 'insensitive' }),
  })

type Filter<Column extends string> = {
  OR?: Partial<Record<Column, { contains: string }>>[]
}

const withAsciiDomains = (search: string): string =>
  search.replace(/[^@/]+/g, (part) => {
    const domain = storedDomain(part)
    return domain.includes('xn--') ? domain : part
  })

/** Text may be stored decomposed or with no-break spaces, from before it had one form, and a domain is stored in ASCII. */
export const spellingsOf = (search: string, column: string): string[] => {
  if (!/[^!-&(-~]/.test(search)) return [search]
  // Each spelling is one more pass over the rows.
  const mayBeDomain =
    /[.@]/.test(search) || /mail|url|site|page|link/i.test(column)
  const spellings = [search.normalize('NFC'), search.normalize('NFD')]
  return [
    ...new Set([
      ...spellings,
      withNoBreakSpaces(search),
      // A phone types the one, and a keyboard the other.
      search.replaceAll('’', "'"),
      search.replaceAll("'", '’'),
      ...(mayBeDomain ? [withAsciiDomains(search)] : []),
    ]),
  ]
}

const filterOn = (
  column: string,
  { search, containing }: { search: string; containing: Containing }
): object => {
  const spellings = spellingsOf(search, column)
  const filters = uniqBy(
    spellings.map((text) => containing(text, true)),
    'contains'
  ).map((filter) => ({ [column]: filter }))
  if (filters.length === 1) return filters[0]

  // What the spellings have in common rules most rows out in one pass.
  const [common = ''] = (search.match(/[!-~]{3,}/g) ?? [])
    .filter((part) =>
      spellings.every((text) => text.toLowerCase().includes(part.toLowerCase()))
    )
    .sort((a, b) => b.length - a.length)
  return {
    AND: [
      ...(common ? [{ [column]: containing(common, true) }] : []),
      { OR: filters },
    ],
  }
}

export const matchingWith =
  (containing: Containing) =>
  <Column extends string>(
    search: string | null | undefined,
    columns: Column[]
  ): Filter<Column> =>
    (search
      ? {
          OR: columns.map((column) => filterOn(column, { search, containing })),
        }
      : {}) as Filter<Column>

export type Matching = ReturnType<typeof matchingWith>
