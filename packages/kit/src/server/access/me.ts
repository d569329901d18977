// What a rule's `where: (me) => …` reads of the caller.

import { isPlainObject } from '../../rules/values'

import { written, type Condition } from './conditions'
import type { Me } from './ruleTypes'

type User = Record<string, unknown>
type Filter = (me: Me) => object

/** `value`, with each read of a part told to `seen`, whose answer stands in for it. A list adds nothing to the path. */
const watched = (
  value: unknown,
  seen: (path: string[], part: unknown) => unknown,
  path: string[] = []
): unknown => {
  if (Array.isArray(value))
    return value.map((each) => watched(each, seen, path))
  if (path.length > 0 && !isPlainObject(value)) return value
  return new Proxy(
    {},
    {
      get(_target, key) {
        if (typeof key === 'symbol') return undefined
        const next = [...path, key]
        return watched(seen(next, (value as User)[key]), seen, next)
      },
      has: (_target, key) => key in (value as User),
    }
  )
}

const hasNull = (value: unknown): boolean =>
  value === null ||
  ((Array.isArray(value) || isPlainObject(value)) &&
    Object.values(value).some(hasNull))

/** A filter that uses a missing part holds for no row: `{ orgId: null }` would find all that have no org. */
export const filterFor = (user: User | undefined, where: Filter): Condition => {
  if (!user) return false
  const missing: string[][] = []
  try {
    where(
      watched(user, (path, part) => {
        if (part === null || part === undefined) missing.push(path)
        return part
      }) as Me
    )
  } catch (error) {
    if (missing.length > 0) return false
    throw error
  }
  if (missing.some((path) => path.length === 1)) return false
  // Further down, a null may only have been tested for, as in a list's `filter`.
  const filter = where(user as Me)
  return !(missing.length > 0 && hasNull(filter)) && written(filter)
}

/** The parts that it reads, such as `['org', 'id']`, also those behind one that is missing. */
export const pathsReadBy = (user: User, where: Filter): string[][] => {
  const paths: string[][] = []
  const seen = (path: string[], part: unknown): unknown => {
    paths.push(path)
    return part ?? {}
  }
  try {
    where(watched(user, seen) as Me)
  } catch {
    // It has taken a missing part for a list or a text. That part is in `paths`.
  }
  return paths
}
