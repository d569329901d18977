import { phrase } from '../../rules/language'
import { propertiesOf } from '../../rules/unknown'
import { AuthenticationError, context } from '../framework'

/**
 * The logged-in user's id, for a `where` or a `data`. It throws if there is
 * none, since Prisma would take `undefined` for "every row".
 */
export const loginId = <Id extends string | number>(key = 'id'): Id => {
  const id = propertiesOf<Record<string, Id>>(context.currentUser)[key]
  if (id === undefined || id === null)
    throw new AuthenticationError(phrase('Log in to do this'))
  return id
}
