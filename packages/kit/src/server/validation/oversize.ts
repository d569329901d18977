import { ROOT, type FieldIssue } from '../../rules'
import { phrase } from '../../rules/language'
import { isUpload } from '../../rules/uploads'

export const MAX_JSON_DEPTH = 20
export const MAX_ENTRIES = 1000
/** For the files of one request together, unless one alone may be larger. */
export const MOST_UPLOAD_BYTES = 50_000_000

/**
 * The first place where a request's JSON is nested too deeply or has too many
 * entries. It stops there, without looking at the entries.
 */
export const findOversize = (
  value: unknown,
  path: string[] = []
): FieldIssue | undefined => {
  if (typeof value !== 'object' || value === null || isUpload(value))
    return undefined

  if (path.length >= MAX_JSON_DEPTH) {
    const message = phrase('Input is nested more than {depth} levels deep', {
      depth: MAX_JSON_DEPTH,
    })
    return { field: path[0], message, code: 'too_deep' }
  }
  const { length } = Array.isArray(value) ? value : Object.keys(value)
  if (length > MAX_ENTRIES) {
    const message = phrase('Input has more than {count} entries', {
      count: MAX_ENTRIES,
    })
    return { field: path.join('.') || ROOT, message, code: 'too_big' }
  }

  for (const [key, part] of Object.entries(value)) {
    const issue = typeof part === 'object' && findOversize(part, [...path, key])
    if (issue) return issue
  }
}
