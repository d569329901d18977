// Who the caller is: the request's user, or whoever a job or a test says.

import { AsyncLocalStorage } from 'node:async_hooks'

import { isRecord } from '../../rules/blank'
import { shared } from '../../rules/shared'
import { context, getAsyncStoreInstance, setContext } from '../framework'

import type { Caller } from './compile'

type Identity = Pick<Caller, 'user' | 'isSystem'>

const storage = shared('caller', () => new AsyncLocalStorage<Identity>())

export const callerNow = (): Identity =>
  storage.getStore() ?? {
    user: (context.currentUser ?? undefined) as Caller['user'],
  }

/** In a context of its own, so that an app's `context.currentUser` agrees. */
const runWith = <Result>(identity: Identity, work: () => Result): Result => {
  const requests = getAsyncStoreInstance()
  const around = requests.getStore()?.get('context')
  const outside = storage.exit(() => context.currentUser)
  return requests.run(new Map(), () => {
    setContext({
      ...around,
      // A getter, since Redwood's Jest set-up has one context for all that runs.
      get currentUser() {
        const own = storage.getStore()
        return own ? own.user : outside
      },
    })
    return storage.run(identity, work)
  })
}

/** Runs `work`, and all that it awaits, as `user`: what `getCurrentUser` returns, or null for a visitor. */
export const runAs = <Result>(
  user: object | null,
  work: () => Result
): Result => {
  if (user !== null && (!isRecord(user) || 'then' in user))
    throw new TypeError('runAs needs what getCurrentUser returns, awaited.')
  return runWith({ user: (user ?? undefined) as Caller['user'] }, work)
}

/** Runs `work`, and all that it awaits, with no access rule and no user. Schemas and hooks still run. */
export const runAsSystem = <Result>(work: () => Result): Result =>
  runWith({ isSystem: true }, work)
