import { toWire } from '../rules/values'

import {
  navigate,
  toast,
  useMutation,
  type TypedDocumentNode,
} from './framework'

interface Options {
  /** Shown when it has worked. */
  message: string
  /** Where to go then. Without it the page stays, and its queries run again. */
  next?: string
}

/** A mutation as a function that rejects on failure, for a form's `onSave`. */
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

  return async (variables) => {
    // JSON has no bigint.
    await mutate({ variables: toWire(variables) as Variables })
    toast.success(message)
    if (next) navigate(next)
  }
}
