import type * as z from 'zod'

import {
  hasOwnMessage,
  labelFor,
  listsChoices,
  messageAt,
  oneOfMessage,
} from './humanMessages'
import { say } from './language'

/** One problem, on the field with this full dotted path. */
export interface FieldIssue {
  field: string
  message: string
  code: string
  /** For a `conflict`: the value that is stored now. */
  current?: unknown
  /** For a `conflict`: by dotted path, the names of the rows whose keys that value has. */
  names?: Record<string, string>
  /** For a `not_unique` in an import: the index of the earlier row that has the value. */
  sameAs?: number
}

/** The key for a problem with the whole input. */
export const ROOT = 'root'

/** The most issues in one reply. */
export const MAX_ISSUES = 100

type Issue = z.core.$ZodIssue

const isWrongLiteral = (issue: Issue): issue is z.core.$ZodIssueInvalidValue =>
  issue.code === 'invalid_value' && issue.path.length <= 1

/** The issues of the member that was meant: one whose tag fits, or else the closest. */
const closestMember = (members: Issue[][], path: PropertyKey[]): Issue[] => {
  const tags = members.map((issues) => issues.find(isWrongLiteral))
  const [first] = tags
  if (first && tags.every((tag) => tag && tag.path[0] === first.path[0])) {
    const values = tags.flatMap((tag) => (tag as typeof first).values)
    const isOneMistake = new Set(values).size === values.length
    if (isOneMistake && listsChoices(first)) {
      const label = labelFor([...path, ...first.path])
      // With a path of its own, it is not worded again.
      return [
        {
          ...first,
          path: [...first.path],
          message: oneOfMessage(label, values),
        },
      ]
    }
  }

  const distance = (issues: Issue[]): number =>
    issues.length +
    MAX_ISSUES *
      issues.filter(
        (issue) =>
          (isWrongLiteral(issue) && issue.values.length === 1) ||
          (issue.code === 'invalid_type' && issue.path.length === 0)
      ).length
  return [...members].sort((a, b) => distance(a) - distance(b))[0]
}

const flatten = (issue: Issue, parent: PropertyKey[]): FieldIssue[] => {
  const path = [...parent, ...issue.path]
  // A message that was given to Zod as text is still in English.
  const message = say(messageAt(path, issue))
  const at = (keys: PropertyKey[]): FieldIssue => ({
    field: keys.map(String).join('.') || ROOT,
    message,
    code: issue.code,
  })

  if (issue.code === 'unrecognized_keys') {
    return issue.keys.slice(0, MAX_ISSUES).map((key) => at([...path, key]))
  }
  if (
    issue.code === 'invalid_union' &&
    issue.errors.length > 0 &&
    !hasOwnMessage(issue)
  ) {
    return closestMember(issue.errors, path).flatMap((inner) =>
      flatten(inner, path)
    )
  }
  return [at(path)]
}

/** A ZodError's issues, keyed as a form names its fields. */
export const fieldIssues = (error: { issues: Issue[] }): FieldIssue[] =>
  error.issues
    .slice(0, MAX_ISSUES)
    .flatMap((issue) => flatten(issue, []))
    .slice(0, MAX_ISSUES)
