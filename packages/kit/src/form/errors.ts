import * as z from 'zod'

import { ANOTHER_USER } from '../protocol/page'
import { ROOT, type FieldIssue } from '../rules'
import { phrase, say } from '../rules/language'
import { propertiesOf } from '../rules/unknown'
import { valueAt } from '../rules/values'

/** Someone else has changed `field` to `current`. */
export type Conflict = Pick<FieldIssue, 'field' | 'current' | 'names'>

export interface ShownError {
  field: string
  message: string
  /** On a server error: the value that was refused, as JSON. */
  refused?: string
  conflict?: Conflict
}

const LEAF_KEYS = ['ref', 'types']

/** React Hook Form's tree of errors as a list. A list's own error goes by the list's name. */
export const listErrors = (node: unknown, field = ''): ShownError[] => {
  if (typeof node !== 'object' || node === null) return []

  const { message, types } = node as { message?: unknown; types?: object }
  const isLeaf = typeof message === 'string'
  const { refused, conflict } = propertiesOf<ShownError>(types)
  const own = isLeaf
    ? [{ field: field || ROOT, message, refused, conflict }]
    : []
  const nested = Object.entries(node)
    .filter(([key]) => !(isLeaf && LEAF_KEYS.includes(key)))
    .flatMap(([key, child]) =>
      listErrors(
        child,
        key === ROOT ? field : [field, key].filter(Boolean).join('.')
      )
    )
  return [...own, ...nested]
}

export const isWithin = (field: string, name: string): boolean =>
  field === name || field.startsWith(`${name}.`)

const graphQLFailure = z.object({
  graphQLErrors: z.tuple(
    [
      z.object({
        extensions: z.object({
          properties: z.object({
            messages: z.record(z.string(), z.array(z.string())),
            issues: z
              .array(z.looseObject({ field: z.string(), code: z.string() }))
              .catch([]),
          }),
        }),
      }),
    ],
    z.unknown()
  ),
})

const functionFailure = z.object({
  errors: z.array(z.object({ field: z.string(), message: z.string() })).min(1),
})

const notLoggedIn = z.tuple(
  [z.object({ extensions: z.object({ code: z.literal('UNAUTHENTICATED') }) })],
  z.unknown()
)

/** Whether a request has failed for want of a login, in GraphQL or before it. */
export const needsLogin = (failure: unknown): boolean => {
  const { graphQLErrors, networkError } = (failure ?? {}) as {
    graphQLErrors?: unknown
    networkError?: { result?: { errors?: unknown } }
  }
  return [graphQLErrors, networkError?.result?.errors].some(
    (errors) => notLoggedIn.safeParse(errors).success
  )
}

/** A fault's message with its request's id, by which an operator finds it in the log. */
export const withReference = (message: string, failure: unknown): string => {
  const [id] = [
    'graphQLErrors.0.extensions.',
    'networkError.result.',
    '',
  ].flatMap((path) => valueAt(failure, `${path}requestId`) ?? [])
  return id
    ? `${message} ${phrase('Reference: {id}', { id: String(id) })}`
    : message
}

const messageOf = (failure: unknown): string => {
  if (valueAt(failure, 'graphQLErrors.0.extensions.reason') === ANOTHER_USER)
    return phrase('Someone else has logged in since this page was opened')
  if (needsLogin(failure))
    return phrase('You are not logged in. Your login may have ended')
  const { networkError, message, error } = propertiesOf<{
    networkError: { result?: { errors?: Error[] } }
    message: string
    error: unknown
  }>(failure)
  const reason = networkError
    ? networkError.result?.errors?.[0]?.message
    : (error ?? (failure instanceof TypeError ? undefined : message))
  return typeof reason === 'string'
    ? withReference(say(reason), failure)
    : phrase('The server could not be reached. Please try again.')
}

const read = new WeakSet<object>()

/** Whether a form or a dialog has taken this failure's messages, to show them. */
export const isShown = (failure: unknown): boolean =>
  failure instanceof Object && read.has(failure)

/**
 * What a failed save has to say, one message per field. It reads Redwood's
 * GraphQL errors, and a function's `{ errors: [{ field, message }] }`.
 */
export const serverErrors = (failure: unknown): ShownError[] => {
  if (failure instanceof Object) read.add(failure)
  const fromGraphQL = graphQLFailure.safeParse(failure).data?.graphQLErrors[0]
  if (fromGraphQL) {
    const { messages, issues } = fromGraphQL.extensions.properties
    return Object.entries(messages).map(([field, [message]]) => {
      const issue = issues.find((each) => each.field === field)
      const conflict = issue?.code === 'conflict' ? issue : undefined
      return { field, message, conflict }
    })
  }
  return (
    functionFailure.safeParse(failure).data?.errors.map((each) => ({
      ...each,
      message: say(each.message),
    })) ?? [{ field: ROOT, message: messageOf(failure) }]
  )
}
