import { useRef } from 'react'

import { isShown, serverErrors } from '../form/errors'
import { propertiesOf } from '../rules/unknown'

import {
  navigate,
  toast,
  useMutation,
  type TypedDocumentNode,
} from './framework'
import { sendOnce } from './sendOnce'
import { asLastVisited } from './visits'

interface Options {
  /** Shown when it has worked. */
  message: string
  /** Where to go then. Without it the page stays, and its queries run again. */
  next?: string
  /** Shows the message in its own way, given the changes that can be undone. */
  sayDone?(message: string, changeIds: string[]): void
}

const showUnlessShown = (failure: unknown): void => {
  if (isShown(failure)) return
  const messages = serverErrors(failure).map(({ message }) => message)
  toast.error(messages.join('\n'))
}

/** A mutation as a function that rejects on failure. Outside a `ZodForm`, a toast says why. */
export const useSave = <Result, Variables extends Record<string, unknown>>(
  mutation: TypedDocumentNode<Result, Variables>,
  { message, next, sayDone = (text) => toast.success(text) }: Options
): ((variables: Variables) => Promise<void>) => {
  const [mutate] = useMutation(mutation, {
    // Any cached list may be out of date now.
    update: (cache) => cache.evict({ id: 'ROOT_QUERY', broadcast: false }),
    onQueryUpdated: () => !next,
    refetchQueries: next ? [] : 'active',
  })

  const key = useRef<string>()

  return async (variables) => {
    const { pathname } = location
    // A changed edit is a new one. Its `expected` keeps it from being made twice.
    const series = 'expected' in propertiesOf(variables) ? undefined : key
    try {
      sayDone(message, await sendOnce(mutate, { mutation, variables, series }))
    } catch (failure) {
      // After its caller has had it.
      setTimeout(() => showUnlessShown(failure))
      throw failure
    }
    if (!next || pathname !== location.pathname) return
    // A new row might not be in the list as it was searched.
    navigate('id' in propertiesOf(variables) ? asLastVisited(next) : next)
  }
}
