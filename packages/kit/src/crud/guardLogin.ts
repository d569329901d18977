import { askThenLeave } from '../form/useLeaveGuard'
import { PAGE_OF } from '../protocol/page'
import { phrase } from '../rules/language'

import { toast } from './framework'

type Call = (...args: never[]) => Promise<unknown>

type Form = 'login' | 'signup' | 'forgotPassword' | 'resetPassword'

/** What `createDbAuthClient` gives. */
type Client = Record<Form | 'logout' | 'getToken' | 'getUserMetadata', Call> & {
  getAuthUrl: () => string
}

/** dbAuth's own takes any answer for a yes. */
const endLogin = async (url: string): Promise<void> => {
  const reply = await fetch(url, {
    method: 'POST',
    credentials: 'include',
    body: JSON.stringify({ method: 'logout' }),
  }).catch(() => undefined)
  if (reply?.ok) return
  const message = phrase(
    'You are still logged in, since the server could not be reached. Please try again.'
  )
  toast.error(message, { id: 'logout', duration: 20_000 })
  throw new Error(message)
}

/** The user for whom this page was drawn. */
let userId: unknown

export const isPagesUser = (id: string): boolean => String(userId) === id

/**
 * dbAuth's client, for a page that stays its user's when someone else logs in from another tab.
 * `logOut` asks about unsaved changes first, and rejects if the login goes on.
 */
export const guardLogin = <Given extends Client>(client: Given): Given => {
  userId = undefined

  // Redwood stays `loading` for good after a rejection, and the message would be a JSON parser's.
  const inWords =
    (call: Call): Call =>
    (...args) =>
      call(...args).catch(() => ({
        error: phrase('The server could not be reached. Please try again.'),
      }))
  const asAnyone =
    (call: Call): Call =>
    (...args) => {
      userId = undefined
      return inWords(call)(...args)
    }

  return {
    ...client,
    login: asAnyone(client.login),
    signup: asAnyone(client.signup),
    forgotPassword: inWords(client.forgotPassword),
    resetPassword: inWords(client.resetPassword),
    // Redwood asks for it once it has a current user. dbAuth's is that user's id.
    getUserMetadata: async () => (userId ??= await client.getUserMetadata()),
    getToken: async () => (userId ? `${PAGE_OF}${userId}` : client.getToken()),
    async logout() {
      await askThenLeave(() => endLogin(client.getAuthUrl()))
      userId = undefined
      return true
    },
  }
}
