import { useRef, useState } from 'react'

import { isBlank, UNREADABLE } from '../rules'
import { decimalMark } from '../rules/language'
import { toWire } from '../rules/values'

import type { Conversion } from './conversions'

const keyOf = (value: unknown): string =>
  value === UNREADABLE ? 'unreadable' : JSON.stringify(toWire(value) ?? null)

interface Binding {
  value: unknown
  onChange: (value: unknown) => void
}

/**
 * The text of a control whose value is not that text. What is typed stays as
 * typed. While the text is as it was given, so is the value: seconds that the
 * control cannot show are kept, and so is the choice between the two 01:30s of
 * the night that the clocks go back.
 */
export const useText = (
  { value, onChange }: Binding,
  conversion: Conversion
): { text: string; type: (text: string, unreadable?: boolean) => void } => {
  const [typed, setTyped] = useState<{
    text: string
    key: string
    mark: string
  }>()
  const given = useRef({ text: '', value })

  // A value that this control did not report is the first one, or a reset.
  // Under another decimal mark, what was typed would read as another number.
  const isOwn =
    typed?.key === keyOf(value) &&
    (typed.mark === decimalMark() || value === UNREADABLE)
  if (!isOwn) {
    const shown = !isBlank(value) && value !== UNREADABLE
    given.current = { text: shown ? conversion.format(value) : '', value }
  }

  const read = (text: string): unknown =>
    text && text === given.current.text
      ? given.current.value
      : conversion.parse(text)

  return {
    text: isOwn ? typed.text : given.current.text,
    type(text, unreadable = false) {
      const next = unreadable ? UNREADABLE : read(text)
      setTyped({ text, key: keyOf(next), mark: decimalMark() })
      if (keyOf(next) !== keyOf(value)) onChange(next)
    },
  }
}
