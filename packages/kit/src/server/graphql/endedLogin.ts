import pickBy from 'lodash/pickBy.js'

interface LambdaEvent {
  headers?: Record<string, string | undefined>
}

/**
 * Once its login has ended, Redwood's client still names its auth provider, but has no token.
 * Redwood's server takes that for a fault. This gives such a request's event as one that is logged out.
 */
export const withoutEndedLogin = (
  context: unknown
): LambdaEvent | undefined => {
  const { event } = (context ?? {}) as { event?: LambdaEvent }
  const names = Object.keys(event?.headers ?? {}).map((name) =>
    name.toLowerCase()
  )
  if (!names.includes('auth-provider') || names.includes('authorization'))
    return undefined
  const headers = pickBy(
    event?.headers,
    (_value, name) => name.toLowerCase() !== 'auth-provider'
  )
  return { ...event, headers }
}
