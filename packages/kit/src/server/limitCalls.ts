import { RateLimiterMemory } from 'rate-limiter-flexible'

import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'
import { valueAt } from '../rules/values'

import { refusal } from './errors'
import { context } from './framework'
import { requests } from './request'

/**
 * Gives a function that throws once a user, or a visitor's address, has called it `calls` times in `minutes`.
 * Each instance counts for itself. Outside a request, as in a job or a service's test, nothing is counted.
 */
export const limitCalls = ({
  calls,
  minutes,
}: Record<'calls' | 'minutes', number>): (() => Promise<void>) => {
  const limiter = new RateLimiterMemory({
    points: calls,
    duration: minutes * 60,
  })
  return async () => {
    const client =
      requests.getStore()?.client ??
      valueAt(context.event, 'requestContext.identity.sourceIp')
    if (!client) return
    const { id, sub } = propertiesOf(context.currentUser)
    await limiter
      .consume((id ?? sub) ? `user ${id ?? sub}` : `${client}`)
      .catch(() => {
        const message = phrase(
          'This has been done too often. Please try again later.'
        )
        throw refusal(message, 'rate_limited')
      })
  }
}
