import { useRef } from 'react'

import { isShown, serverErrors } from '../form/errors'
import { EARLIER_SAVE, SAVE_KEY_HEADER } from '../protocol/saveKey'
import { propertiesOf } from '../rules/unknown'
import { toWire, valueAt } from '../rules/values'

import {
  navigate,
  toast,
  useMutation,
  type TypedDocumentNode,
} from './framework'
import { asLastVisited } from './visits'

interface Options {
  /** Shown when it has worked. */
  message: string
  /** Where to go then. Without it the page stays, and its queries run again. */
  next?: string
}

const showUnlessShown = (failure: unknown): void => {
  if (isShown(failure)) return
  const messages = serverErrors(failure).map(({ message }) => message)
  toast.error(messages.join('\n'))
}

/** A mutation as a function that rejects on failure. Outside a `ZodForm`, a toast says why. */
export const useSave = <Result, Variables extends Record<string, unknown>>(
  mutation: TypedDocumentNode<Result, Variables>,
  { message, next }: Options
): ((variables: Variables) => Promise<void>) => {
  const [mutate] = useMutation(mutation, {
    // Any cached list may be out of date now.
    update: (cache) => cache.evict({ id: 'ROOT_QUERY', broadcast: false }),
    onQueryUpdated: () => !next,
    refetchQueries: next ? [] : 'active',
  })

  // It outlasts a failure, so that the server knows a save whose reply was lost.
  const key = useRef<string>()

  return async (variables) => {
    key.current ??= `${Date.now()}-${Math.random()}-${Math.random()}`
    // An edit says what it expects, and sent again changes nothing.
    const headers =
      'expected' in propertiesOf(variables)
        ? {}
        : { [SAVE_KEY_HEADER]: key.current }
    try {
      // JSON has no bigint.
      await mutate({
        variables: toWire(variables) as Variables,
        context: { headers },
      })
    } catch (failure) {
      const code = valueAt(
        failure,
        'graphQLErrors.0.extensions.properties.issues.0.code'
      )
      if (EARLIER_SAVE.includes(String(code))) key.current = undefined
      // After its caller has had it.
      setTimeout(() => showUnlessShown(failure))
      throw failure
    }
    key.current = undefined
    toast.success(message)
    // A new row might not be in the list as it was searched.
    if (next)
      navigate('id' in propertiesOf(variables) ? asLastVisited(next) : next)
  }
}
