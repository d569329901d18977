import { domainToASCII, domainToUnicode } from 'node:url'

import { carriedBy } from '../datamodel/schemaText'

import { liveUsers, tablesOf, type Accounts, type User } from './accounts'

/** `_` and `%` in an address are wildcards, which find more. */
const MOST_ALIKE = 100

/** What a browser's email box made of an address: `straße` became `strasse`. */
const asBrowsersWroteIt = (email: string): string =>
  email.replace(/[^@]+$/, (domain) =>
    domainToASCII(
      domainToUnicode(domain)
        .replace(/ß/g, 'ss')
        .replace(/ς/g, 'σ')
        .replace(/[\u200c\u200d]/g, '')
    )
  )

const withUnicodeDomain = (email: string): string =>
  email.replace(/[^@]+$/, domainToUnicode)

/** Whoever has this address, in any case or spelling. An app may have stored it as it was typed. */
export const usersWith = async (
  accounts: Accounts,
  email: string,
  where: object = {}
): Promise<User[]> => {
  const spellings = email.includes('xn--')
    ? [email, asBrowsersWroteIt(email), withUnicodeDomain(email)]
    : [email]
  // SQLite ignores case in a LIKE, and only there.
  const mode = carriedBy(accounts.db)?.provider?.startsWith('postgres')
    ? 'insensitive'
    : undefined
  const OR = spellings.map((text) => ({
    email: { startsWith: text, endsWith: text, mode },
  }))
  const found = await tablesOf(accounts).users.findMany({
    where: { ...where, OR },
    orderBy: { id: 'asc' },
    take: MOST_ALIKE,
  })
  return (found as unknown as User[]).filter((user) =>
    spellings.some((text) => text.toLowerCase() === user.email?.toLowerCase())
  )
}

/** The user who logs in with this address. Of two that differ only in case, it is the one that was `typed`. */
export const findByEmail = async (
  accounts: Accounts,
  email: string,
  typed = email
): Promise<User | null> => {
  const live = liveUsers(accounts)
  for (const exact of new Set([typed, email])) {
    const user = await tablesOf(accounts).users.findUnique({
      where: { email: exact, ...live },
    })
    if (user) return user
  }
  return (await usersWith(accounts, email, live))[0] ?? null
}
