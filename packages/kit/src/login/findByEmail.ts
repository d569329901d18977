import { domainToASCII, domainToUnicode } from 'node:url'

import type { Member } from '@prisma/client'

import { db } from '../../../../api/src/lib/db'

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

/** The member who logs in with this address, also if it was stored in a browser's spelling. */
export const findByEmail = async (email: string): Promise<Member | null> =>
  (await db.member.findUnique({ where: { email } })) ??
  (email.includes('xn--')
    ? db.member.findUnique({ where: { email: asBrowsersWroteIt(email) } })
    : null)
