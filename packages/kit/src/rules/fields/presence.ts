import * as z from 'zod'

import { isBlank, isBlankJson, isRecord } from '../blank'
import { fieldInfo } from '../fieldInfo'
import { tagKeyOf } from '../layers'

type Maybe<Value> = Value | null | undefined

const blankFor = (rule: z.ZodType): ((value: unknown) => boolean) => {
  const { kind } = fieldInfo(rule)
  if (kind === 'json') return isBlankJson
  if (kind !== 'group') return isBlank

  // A form gives an untouched group as empty controls, and a union whose kind
  // was unchosen as an empty tag beside whatever had been typed.
  const tag = tagKeyOf(rule)
  return (value) => {
    if (!isRecord(value)) return isBlank(value)
    return tag ? value[tag] === '' : Object.values(value).every(isBlank)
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
