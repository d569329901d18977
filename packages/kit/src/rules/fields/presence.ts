import * as z from 'zod'

import { isBlank, isBlankJson, isRecord } from '../blank'
import { fieldInfo } from '../fieldInfo'
import { tagKeyOf } from '../layers'
import { tryParse } from '../tryParse'
import { isPlainObject } from '../values'

type Maybe<Value> = Value | null | undefined

/** As a form's controls start: no text, no tick and no row. */
const isUntouched = (value: unknown): boolean =>
  isBlank(value) ||
  value === false ||
  ((Array.isArray(value) || isPlainObject(value)) &&
    Object.values(value).every(isUntouched))

const blankFor = (rule: z.ZodType): ((value: unknown) => boolean) => {
  const { kind } = fieldInfo(rule)
  if (kind === 'json') return isBlankJson
  if (kind !== 'group') return isBlank

  // A form gives an untouched group as empty controls, and a union whose kind
  // was unchosen as an empty tag beside whatever had been typed.
  const tag = tagKeyOf(rule)
  return (value) => {
    if (!isRecord(value)) return isBlank(value)
    if (tag) return value[tag] === ''
    // An unticked box is an answer too, in a group that needs nothing else.
    return (
      Object.values(value).every(isBlank) ||
      (isUntouched(value) && !tryParse(rule, value).success)
    )
  }
}

/** A blank becomes null, which clears a stored value. An omitted field stays omitted. */
export const optional = <Inner extends z.ZodType>(rule: Inner) => {
  const blank = blankFor(rule)
  return z
    .preprocess(
      (value: Maybe<z.input<Inner>>) => (blank(value) ? null : value),
      rule.nullable()
    )
    .optional()
}

/** A blank or omitted field becomes `fallback`, or what that function gives, on create only. */
export const withDefault = <Output, Input>(
  rule: z.ZodType<Output, Input>,
  fallback: NoInfer<Input> | (() => NoInfer<Input>)
): z.ZodType<Output, Maybe<Input>> => {
  // The rule itself would refuse a fallback of "".
  if (fallback === '')
    return optional(rule).transform((value) => value ?? ('' as Output))

  const blank = blankFor(rule)
  return z.preprocess((value: Maybe<Input>) => {
    if (!blank(value)) return value
    return fallback instanceof Function ? fallback() : fallback
  }, rule)
}
