import { useEffect, type SyntheticEvent } from 'react'

import { UNREADABLE } from '../rules'
import type { Schema } from '../rules/internals'
import { tryParse } from '../rules/tryParse'

import { TEXT_INPUT, type Conversion } from './conversions'
import { draftOf } from './Draft'
import type { AnyForm, BoundControl, FormOf } from './types'
import { useText } from './useText'

type Event = SyntheticEvent<HTMLInputElement | HTMLTextAreaElement>

// A phone's number pad has no minus key.
const takesNegatives = (rule: Schema): boolean => tryParse(rule, -1).success

interface Props {
  form: FormOf<unknown>
  label: string
  control: BoundControl
  conversion: Conversion
  rule: Schema
}

/** An input or a text area. */
export const TextControl = ({
  form,
  label,
  control,
  conversion,
  rule,
}: Props) => {
  const { text, type } = useText(control, conversion)
  const { input } = conversion

  const { name, value } = control
  const problem =
    value === UNREADABLE && !Number.isNaN(Date.parse(text))
      ? conversion.problem?.(label)
      : undefined
  useEffect(() => {
    if (!problem) return
    const draft = draftOf(form as AnyForm)
    draft.unsettle(name, { problem })
    return () => draft.unsettle(name, undefined)
  }, [form, name, problem])

  const report = ({ currentTarget: { value, validity } }: Event): void =>
    type(value, validity.badInput)
  // The browser gives half a date as empty text, so going to or from it fires no change.
  const reportHalf = (event: Event): void => {
    const wasHalf = control.value === UNREADABLE && input
    if (event.currentTarget.validity.badInput || wasHalf) report(event)
  }

  const shared = {
    ...control,
    value: text,
    dir: !input || input === TEXT_INPUT ? 'auto' : undefined,
    onChange: report,
    onKeyUp: reportHalf,
    onBlur(event: Event) {
      reportHalf(event)
      control.onBlur()
    },
  }
  if (!input) return <textarea rows={4} {...shared} />

  const isPad = input.inputMode === 'numeric' || input.inputMode === 'decimal'
  const inputMode = isPad && takesNegatives(rule) ? 'text' : input.inputMode
  return <input {...input} inputMode={inputMode} {...shared} />
}
