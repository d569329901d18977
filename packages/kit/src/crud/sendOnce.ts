// Sends a mutation under a key, by which the server knows one whose reply was lost.

import { CHANGE_IDS } from '../protocol/history'
import { EARLIER_SAVE, SAVE_KEY_HEADER } from '../protocol/saveKey'
import { phrase } from '../rules/language'
import { isUpload } from '../rules/uploads'
import { toWire, valueAt } from '../rules/values'

/** Past the server's own deadline, whose answer says more. */
const PATIENCE_MS = 35_000

/** The keys of the saves that have not worked, by their mutation and variables. */
const unanswered = new WeakMap<object, Map<string, string>>()

/** Rejects if there is no answer in time. Until then, closing the tab takes a confirmation. */
const awaited = async (
  reply: Promise<unknown>,
  ms?: number
): Promise<unknown> => {
  const onUnload = (event: Event): void => event.preventDefault()
  window.addEventListener('beforeunload', onUnload)
  let timer: ReturnType<typeof setTimeout> | undefined
  try {
    return await new Promise((resolve, reject) => {
      reply.then(resolve, reject)
      const late = phrase('The server has not answered. Please try again.')
      if (ms) timer = setTimeout(() => reject(new Error(late)), ms)
    })
  } finally {
    clearTimeout(timer)
    window.removeEventListener('beforeunload', onUnload)
  }
}

interface Save {
  mutation: object
  variables: object
  /** Holds the key while its sender's saves fail, even if their variables change. */
  series?: { current?: string }
  isPatient?: boolean
}

/** The changes that a mutation's reply names as ones that can be undone. */
export const changeIdsIn = (reply: unknown): string[] =>
  (valueAt(reply, `extensions.${CHANGE_IDS}`) ?? []) as string[]

/** Gives the reply's `changeIdsIn`. */
export const sendOnce = async (
  mutate: (options: { variables: never; context: object }) => Promise<unknown>,
  { mutation, series = {}, isPatient, ...save }: Save
): Promise<string[]> => {
  // JSON has no bigint.
  const variables = toWire(save.variables) as never
  let hasFiles = false
  const text = JSON.stringify(variables, (_name, part: unknown) => {
    hasFiles ||= isUpload(part)
    return isUpload(part) ? [part.name, part.size] : part
  })
  const keys = unanswered.get(mutation) ?? new Map<string, string>()
  unanswered.set(mutation, keys)
  const key = (series.current ??=
    keys.get(text) ?? `${Date.now()}-${Math.random()}-${Math.random()}`)
  keys.set(text, key)
  const forget = (): void => {
    series.current = undefined
    for (const [each, its] of keys) if (its === key) keys.delete(each)
  }

  try {
    const reply = await awaited(
      mutate({ variables, context: { headers: { [SAVE_KEY_HEADER]: key } } }),
      // An upload takes as long as it takes, and shows its progress.
      hasFiles || isPatient ? undefined : PATIENCE_MS
    )
    forget()
    return changeIdsIn(reply)
  } catch (failure) {
    const code = valueAt(
      failure,
      'graphQLErrors.0.extensions.properties.issues.0.code'
    )
    if (EARLIER_SAVE.includes(String(code))) forget()
    throw failure
  }
}
