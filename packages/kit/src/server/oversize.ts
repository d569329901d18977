import { ROOT, type FieldIssue } from '../rules'

export const MAX_JSON_DEPTH = 20
export const MAX_ENTRIES = 1000

/**
 * The first place where a request's JSON is nested too deeply or has too many
 * entries. It stops there, without looking at the entries.
 */
export const findOversize = (
  value: unknown,
  path: string[] = []
): FieldIssue | undefined => {
  if (typeof value !== 'object' || value === null) return undefined

  if (path.length >= MAX_JSON_DEPTH) {
    const message = `Input is nested more than ${MAX_JSON_DEPTH} levels deep`
    return { field: path[0], message, code: 'too_deep' }
  }
  const { length } = Array.isArray(value) ? value : Object.keys(value)
  if (length > MAX_ENTRIES) {
    const message = `Input has more than ${MAX_ENTRIES} entries`
    return { field: path.join('.') || ROOT, message, code: 'too_big' }
  }

  for (const [key, part] of Object.entries(value)) {
    const issue = typeof part === 'object' && findOversize(part, [...path, key])
    if (issue) return issue
  }
}
