import { wordsOf } from '../text/spellings'

const SECRET =
  /\b(passwords?|passwd|passphrase|passcode|secrets?|salt|token|hash|hashed|digest|otp|totp|pin|cvv|challenge|credentials?|apikey)\b|\b(api|access|auth|private|encryption|signing|license|session) key\b|\b(access|auth|verification|confirmation|reset|recovery|backup|invite|security) codes?\b/

/** A count of tokens is no token, and neither is a Boolean. */
export const isSecret = ({
  name,
  type,
  kind,
}: Record<'name' | 'type' | 'kind', string>): boolean =>
  kind === 'scalar' &&
  type !== 'Boolean' &&
  SECRET.test(wordsOf(name)) &&
  (!['Int', 'Float', 'Decimal', 'BigInt'].includes(type) ||
    /\b(pin|otp|code|cvv)$/.test(wordsOf(name)))
