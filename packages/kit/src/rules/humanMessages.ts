import * as z from 'zod'

import { isBlank, requiredMessage } from './blank'
import { currentLanguage, phrase, say } from './language'
import { numberProblem } from './numberText'
import { propertiesOf } from './unknown'

/** `companyName`, `company_name` and `COMPANY_NAME` all give "Company name". */
export const humanize = (name: string): string =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    // Not the sign of A-, nor the dash of 1-5.
    .replace(/_+|(?<=\p{L})-+(?=[\p{L}\d])|(?<=\d)-+(?=\p{L})/gu, ' ')
    .trim()
    .toLowerCase()
    .replace(/^./, (first) => first.toUpperCase())

/** Row numbers are passed over. */
const lastNameIn = (path: PropertyKey[]): string | undefined =>
  path
    .map(String)
    .filter((key) => /\D/.test(key))
    .pop()

export const englishLabelFor = (path: PropertyKey[]): string =>
  humanize(lastNameIn(path) ?? 'input')

export const labelFor = (path: PropertyKey[]): string =>
  say(englishLabelFor(path))

const WRONG_TYPE = {
  string: '{label} must be text',
  number: '{label} must be a number',
  int: '{label} must be a whole number',
  bigint: '{label} must be a whole number',
  boolean: '{label} must be yes or no',
  date: '{label} must be a date',
  array: '{label} must be a list',
  object: '{label} must be an object',
} as const

const bound = (
  label: string,
  { origin, limit }: { origin: string; limit: string }
): string => {
  const values = { label, limit }
  if (origin === 'string')
    return phrase('{label} must be {limit} characters', values)
  if (origin === 'array')
    return phrase('{label} must have {limit} entries', values)
  return phrase('{label} must be {limit}', values)
}

type Issue = z.core.$ZodIssue

/** Zod makes a new issue of a raw one, but with the same `path`. So that is what facts are kept by. */
const keyOf = (raw: { path?: PropertyKey[] }): object => (raw.path ??= [])

const listingChoices = new WeakSet<object>()
const nameless = new WeakMap<object, z.core.$ZodRawIssue>()
const unworded = new WeakSet<object>()

export const oneOfMessage = (
  label: string,
  values: readonly unknown[],
  issue: { path?: PropertyKey[] } = {}
): string => {
  listingChoices.add(keyOf(issue))
  return phrase('{label} must be one of: {values}', {
    label,
    values: values.join(', '),
  })
}

/** Whether its message is `oneOfMessage`. */
export const listsChoices = (issue: Issue): boolean =>
  listingChoices.has(issue.path)

/** Whether a union's author gave it a message, which then speaks for its members. */
export const hasOwnMessage = (issue: z.core.$ZodIssueInvalidUnion): boolean =>
  !unworded.has(issue.errors) &&
  // It may have been parsed without `humanMessages`.
  issue.message !== z.config().localeError?.(issue as z.core.$ZodRawIssue)

/** Inside a union, Zod has an issue worded before it knows the whole path. */
export const messageAt = (path: PropertyKey[], issue: Issue): string => {
  const raw = nameless.get(issue.path)
  const message = raw && humanMessages({ ...raw, path })
  return typeof message === 'string' ? message : issue.message
}

const inOwnWords = (label: string, issue: z.core.$ZodRawIssue): string => {
  switch (issue.code) {
    case 'invalid_type':
      return say(
        propertiesOf<Record<string, string>>(WRONG_TYPE)[issue.expected] ??
          '{label} must be a valid value',
        { label }
      )
    case 'too_small': {
      const words = issue.inclusive ? 'at least {number}' : 'more than {number}'
      const limit = phrase(words, { number: String(issue.minimum) })
      return bound(label, { origin: issue.origin, limit })
    }
    case 'too_big': {
      const words = issue.inclusive ? 'at most {number}' : 'less than {number}'
      const limit = phrase(words, { number: String(issue.maximum) })
      return bound(label, { origin: issue.origin, limit })
    }
    default:
      return issue.format === 'email'
        ? phrase('Must be a valid email')
        : phrase('{label} is not valid', { label })
  }
}

/** Sentences for fields written in plain Zod that carry no message of their own. */
export const humanMessages: z.core.$ZodErrorMap = (issue) => {
  const { path = [] } = issue
  const label = labelFor(path)
  if (!lastNameIn(path)) nameless.set(keyOf(issue), issue)
  // Zod asks here only about an issue that has no message of its own.
  if (issue.code === 'invalid_union') unworded.add(issue.errors)
  if (isBlank(issue.input)) return requiredMessage(label)

  if (issue.code === 'invalid_value')
    return oneOfMessage(label, issue.values, issue)
  if (issue.code === 'unrecognized_keys')
    return phrase('This field is not expected')
  return (
    (['number', 'bigint'].includes(String(propertiesOf(issue).expected)) &&
      numberProblem(label, issue.input)) ||
    (currentLanguage()?.zod?.localeError(issue) ?? inOwnWords(label, issue))
  )
}
