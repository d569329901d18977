import { domainToASCII, domainToUnicode } from 'node:url'

import { tablesOf, type Accounts, type User } from './accounts'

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

/** The user who logs in with this address, also if it was stored in a browser's spelling. */
export const findByEmail = async (
  accounts: Accounts,
  email: string
): Promise<User | null> => {
  const { users } = tablesOf(accounts)
  return (
    (await users.findUnique({ where: { email } })) ??
    (email.includes('xn--')
      ? users.findUnique({ where: { email: asBrowsersWroteIt(email) } })
      : null)
  )
}
