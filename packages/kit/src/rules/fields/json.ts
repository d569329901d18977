import * as z from 'zod'

import { isBlankJson } from '../blank'
import { described } from '../fieldInfo'
import { about, saying, type Wording } from '../language'

import { isStorable } from './text'

/** Any JSON value but a bare null, which means "no value". */
export type Json =
  | string
  | number
  | boolean
  | (Json | null)[]
  | { [key: string]: Json | null }

const MAX_DEPTH = 10

const isJson = (value: unknown, depth: number): boolean => {
  if (typeof value === 'string') return isStorable(value)
  if (typeof value !== 'object') {
    return typeof value === 'boolean' || Number.isFinite(value)
  }
  if (value === null) return true
  return (
    depth < MAX_DEPTH &&
    !('toJSON' in value) &&
    Object.entries(value).every(
      ([key, part]) =>
        key !== '__proto__' && isStorable(key) && isJson(part, depth + 1)
    )
  )
}

interface JsonOptions<Value> {
  /** The most characters, written out. */
  max?: number
  /** What the value must look like, and the one message for when it does not. */
  shape?: { schema: z.ZodType<Value>; message: string }
}

/** A JSON value, edited as text. */
export const json = <Value extends Json = Json>(
  label: string,
  { max = 10_000, shape }: JsonOptions<Value> = {}
): z.ZodType<Value, unknown> => {
  const problemWith = (value: unknown): Wording | undefined => {
    if (isBlankJson(value)) return about(label, '{label} is required')
    if (!isJson(value, 0)) {
      return about(
        label,
        '{label} must be valid JSON, at most {depth} levels deep',
        { depth: MAX_DEPTH }
      )
    }
    if (JSON.stringify(value).length > max) {
      return about(label, '{label} must be at most {max} characters', { max })
    }
    if (shape && !shape.schema.safeParse(value).success)
      return saying(shape.message)
  }

  return described(
    {
      label,
      kind: 'json',
      limits: {
        not: { type: 'null' },
        shape: shape?.schema,
        unsaid: [`at most ${max} characters and ${MAX_DEPTH} levels`],
      },
    },
    z.custom<Value>((value) => !problemWith(value), {
      error: ({ input }) => problemWith(input)?.error({}),
      abort: false,
    })
  )
}
