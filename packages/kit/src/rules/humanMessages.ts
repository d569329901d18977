import type * as z from 'zod'

import { isBlank, requiredMessage } from './blank'
import { numberProblem } from './numberText'

/** `companyName`, `company_name` and `COMPANY_NAME` all give "Company name". */
export const humanize = (name: string): string =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[_-]+/g, ' ')
    .trim()
    .toLowerCase()
    .replace(/^./, (first) => first.toUpperCase())

/** A label from the last name in a path; row numbers are passed over. */
export const labelFor = (path: PropertyKey[]): string =>
  humanize(
    path
      .map(String)
      .filter((key) => /\D/.test(key))
      .pop() ?? 'input'
  )

const TYPE_NAMES: Record<string, string | undefined> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  bigint: 'a whole number',
  boolean: 'yes or no',
  date: 'a date',
  array: 'a list',
  object: 'an object',
}

const bound = (label: string, origin: string, limit: string): string => {
  if (origin === 'string') return `${label} must be ${limit} characters`
  if (origin === 'array') return `${label} must have ${limit} entries`
  return `${label} must be ${limit}`
}

export const oneOfMessage = (
  label: string,
  values: readonly unknown[]
): string => `${label} must be one of: ${values.join(', ')}`

const unworded = new WeakSet<object>()

/** Whether a union's author gave it a message, which then speaks for its members. */
export const hasOwnMessage = (issue: z.core.$ZodIssueInvalidUnion): boolean =>
  !unworded.has(issue.errors) && issue.message !== 'Invalid input'

/** Sentences for fields written in plain Zod that carry no message of their own. */
export const humanMessages: z.core.$ZodErrorMap = (issue) => {
  const label = labelFor(issue.path ?? [])
  // Zod asks here only about an issue that has no message of its own.
  if (issue.code === 'invalid_union') unworded.add(issue.errors)
  if (isBlank(issue.input)) return requiredMessage(label)

  switch (issue.code) {
    case 'invalid_type':
      return (
        (['number', 'bigint'].includes(issue.expected) &&
          numberProblem(label, issue.input)) ||
        `${label} must be ${TYPE_NAMES[issue.expected] ?? 'a valid value'}`
      )
    case 'too_small': {
      const words = issue.inclusive ? 'at least' : 'more than'
      return bound(label, issue.origin, `${words} ${issue.minimum}`)
    }
    case 'too_big': {
      const words = issue.inclusive ? 'at most' : 'less than'
      return bound(label, issue.origin, `${words} ${issue.maximum}`)
    }
    case 'invalid_value':
      return oneOfMessage(label, issue.values)
    case 'unrecognized_keys':
      return 'This field is not expected'
    default:
      return issue.format === 'email'
        ? 'Must be a valid email'
        : `${label} is not valid`
  }
}
