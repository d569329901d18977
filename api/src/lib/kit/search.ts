import { storedDomain } from '../common/kit/domain'
import { containing } from '../containing'

type Filter<Column extends string> = {
  OR?: Partial<Record<Column, { contains: string }>>[]
}

/** Text may be stored decomposed, from before it had one form, and a domain is stored in ASCII. */
const spellingsOf = (search: string): string[] =>
  /[^ -~]/.test(search)
    ? [
        ...new Set([
          search.normalize('NFC'),
          search.normalize('NFD'),
          search.replace(/[^@/]+/g, (part) => {
            const domain = storedDomain(part)
            return domain.includes('xn--') ? domain : part
          }),
        ]),
      ]
    : [search]

/** A `where` for the rows in which any of `columns` contains `search`. */
export const matching = <Column extends string>(
  search: string | null | undefined,
  columns: Column[]
): Filter<Column> =>
  (search
    ? {
        OR: spellingsOf(search).flatMap((text) =>
          columns.map((column) => ({ [column]: containing(text) }))
        ),
      }
    : {}) as Filter<Column>
