import { phrase } from '../../rules/language'
import { propertiesOf } from '../../rules/unknown'
import { AuthenticationError } from '../framework'

import { callerNow } from './runAs'

/**
 * The logged-in user's id, for a `where` or a `data`. It throws if there is
 * none, since Prisma would take `undefined` for "every row". Under
 * `runAsSystem` it is null, so that an optional author stays empty.
 */
export const loginId = <Id extends string | number>(key = 'id'): Id => {
  const { user, isSystem } = callerNow()
  if (isSystem) return null as never
  const id = propertiesOf<Record<string, Id>>(user)[key]
  if (id === undefined || id === null)
    throw new AuthenticationError(phrase('Log in to do this'))
  return id
}
