import * as z from 'zod'

import { requiredOr, tidy } from '../blank'
import { described } from '../fieldInfo'
import { humanize, oneOfMessage } from '../humanMessages'
import { about, say, saying } from '../language'
import type { Rule, Typed } from '../types'

export type Labels<Value extends string> = Partial<Record<Value, string>>

/** One of `values`. `labels` words the options that read badly as they are. */
export const choice = <const Value extends string>(
  label: string,
  values: readonly Value[],
  { labels = {} }: { labels?: Labels<NoInfer<Value>> } = {}
): Rule<Value> =>
  described(
    {
      label,
      kind: 'choice',
      limits: { type: 'string', enum: values },
      options: values.map((value) => ({
        value,
        label: labels[value] ?? humanize(value),
      })),
    },
    z.preprocess(
      (value: Typed<Value>) => tidy(value),
      z.enum(
        values,
        requiredOr(label, {
          error: (issue) => oneOfMessage(say(label), values, issue),
        })
      )
    ) as Rule<Value>
  )

/** Yes or no. Left unticked, or left out, it is false. */
export const checkbox = (label: string): Rule<boolean> =>
  described(
    { label, kind: 'boolean', limits: { type: 'boolean' } },
    z.preprocess(
      (value: Typed<boolean>) => tidy(value) ?? false,
      z.boolean(about(label, '{label} must be yes or no'))
    )
  )

/** A box that must be ticked. */
export const accepted = (label: string, message: string): Rule<true, boolean> =>
  described(
    { label, kind: 'boolean', limits: { const: true } },
    z.literal(true, saying(message))
  )
