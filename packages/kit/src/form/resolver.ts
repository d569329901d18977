import { zodResolver } from '@hookform/resolvers/zod'
import * as z from 'zod'

import {
  fieldIssues,
  humanMessages,
  readable,
  ROOT,
  type FieldIssue,
} from '../rules'
import { isAsyncRule } from '../rules/tryParse'

import type { Draft, Values } from './Draft'
import { isWithin } from './errors'

const PARAMS = { error: humanMessages }

// React Hook Form drops whatever is under `root`, and would then save.
const issuesIn = (error?: z.ZodError): FieldIssue[] =>
  (error ? fieldIssues(error) : []).map((issue) =>
    isWithin(issue.field, ROOT) ? { ...issue, field: ROOT } : issue
  )

/** An unsettled control's own problem counts, and not that of the value which it no longer shows. */
const issuesOf = ({ unsettled }: Draft, error?: z.ZodError): FieldIssue[] => [
  ...[...unsettled].flatMap(([field, { problem }]) =>
    problem ? { field, message: problem, code: 'custom' } : []
  ),
  ...issuesIn(error).filter(({ field }) => !unsettled.get(field)?.problem),
]

const parsed = async (draft: Draft, values: Values) => {
  const given = draft.toParse(values)
  const parse = (schema: z.ZodType) =>
    readable(schema).safeParseAsync(given, PARAMS)
  const result = await parse(draft.schema)
  const lenient = result.error && draft.lenientFor(values)
  return lenient ? parse(lenient) : result
}

/** The schema's issues with a form's values: at once, unless a rule has to be awaited. */
export const findIssues = (
  draft: Draft,
  values: Values
): FieldIssue[] | Promise<FieldIssue[]> => {
  const given = draft.toParse(values)
  const errorOf = (schema: z.ZodType) =>
    readable(schema).safeParse(given, PARAMS).error
  try {
    const error = errorOf(draft.schema)
    const lenient = error && draft.lenientFor(values)
    return issuesOf(draft, lenient ? errorOf(lenient) : error)
  } catch (error) {
    if (!isAsyncRule(error)) throw error
    return parsed(draft, values).then(({ error }) => issuesOf(draft, error))
  }
}

/** `zodResolver`, reading and wording as the server does. */
export const resolverFor = (draft: Draft) =>
  zodResolver(
    z.custom<Values>().transform(async (values, context) => {
      const { data, error } = await parsed(draft, values)
      for (const { field, message } of issuesOf(draft, error)) {
        const path = field === ROOT ? [] : field.split('.')
        context.addIssue({ code: 'custom', path, message })
      }
      return data as Values
    })
  )
