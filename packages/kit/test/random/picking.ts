import { skip } from '@prisma/client/runtime/client'
import fc from 'fast-check'
import cloneDeep from 'lodash/cloneDeep'
import set from 'lodash/set'

/** Gives a function that picks from a list, the same way for the same seed. */
export const picking = (seed) => {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 200_000 })
  return (list) => list[numbers.pop() % list.length]
}

/** What JavaScript's `&&`, a missing variable or a request's JSON leaves in an argument. */
export const LOOSE = [
  '',
  0,
  1,
  'x',
  NaN,
  null,
  undefined,
  skip,
  true,
  false,
  {},
  [],
  [undefined],
]

/** The path of every part of `value`. */
export const pathsIn = (value) =>
  typeof value === 'object' && value
    ? Object.entries(value).flatMap(([key, part]) => [
        [key],
        ...pathsIn(part).map((path) => [key, ...path]),
      ])
    : []

export const withPart = (value, path, part) => set(cloneDeep(value), path, part)
