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
const issuesOf = (error?: z.ZodError): FieldIssue[] =>
  (error ? fieldIssues(error) : []).map((issue) =>
    isWithin(issue.field, ROOT) ? { ...issue, field: ROOT } : issue
  )

/** The schema's issues with a form's values: at once, unless a rule has to be awaited. */
export const findIssues = (
  draft: Draft,
  values: Values
): FieldIssue[] | Promise<FieldIssue[]> => {
  const schema = readable(draft.schema)
  const input = draft.toParse(values)
  try {
    return issuesOf(schema.safeParse(input, PARAMS).error)
  } catch (error) {
    if (!isAsyncRule(error)) throw error
    return schema
      .safeParseAsync(input, PARAMS)
      .then(({ error }) => issuesOf(error))
  }
}

/** `zodResolver`, reading and wording as the server does. */
export const resolverFor = (draft: Draft) =>
  zodResolver(
    z.custom<Values>().transform(async (values, context) => {
      const { data, error } = await readable(draft.schema).safeParseAsync(
        draft.toParse(values),
        PARAMS
      )
      for (const { field, message } of issuesOf(error)) {
        const path = field === ROOT ? [] : field.split('.')
        context.addIssue({ code: 'custom', path, message })
      }
      return data as Values
    })
  )
