import type { InputHTMLAttributes } from 'react'

import { isBlank, UNREADABLE, type FieldInfo, type FieldKind } from '../rules'
import { sizeInWords } from '../rules/fields/file'
import { phrase } from '../rules/language'
import { readNumber, typedDigits, writeNumber } from '../rules/numberText'
import { fromWallClock, wallClock } from '../text/wallClock'

/** How a value is shown in a text control, and read back. */
export interface Conversion {
  /** Attributes of the input. Without them, the control is a text area. */
  input?: InputHTMLAttributes<HTMLElement>
  hint?: () => string
  format: (value: unknown) => string
  parse: (text: string) => unknown
  /** Why whole text is unreadable, where the rule cannot know. */
  problem?: (label: string) => string
  /** The value of a control that starts empty. */
  empty?: unknown
}

const toDate = (value: unknown): Date => new Date(value as string | Date)

const asText = (input?: Conversion['input']): Conversion => ({
  input,
  format: String,
  parse: (text) => text,
  empty: '',
})

const orNull =
  (parse: Conversion['parse']): Conversion['parse'] =>
  (text) =>
    isBlank(text) ? null : parse(text)

// type="number" drops what it does not like, and type="email" rewrites the
// domain, both before any rule could see it. So these are text boxes.
const VERBATIM = { type: 'text', spellCheck: false, autoCapitalize: 'none' }
const WHOLE = { ...VERBATIM, inputMode: 'numeric' } as const
const FRACTION = { ...VERBATIM, inputMode: 'decimal' } as const

const CONVERSIONS: Partial<Record<FieldKind, Conversion>> = {
  longText: asText(),
  email: asText({ ...VERBATIM, inputMode: 'email' }),
  password: asText({ type: 'password' }),
  url: asText({ type: 'url' }),
  tel: asText({ type: 'tel' }),
  decimal: { ...asText(FRACTION), format: writeNumber, parse: typedDigits },
  bigInteger: asText(WHOLE),
  // Text that cannot be read stays text, for the rule to say why.
  integer: {
    input: WHOLE,
    format: String,
    parse: orNull((text) => readNumber(text, true)),
  },
  number: {
    input: FRACTION,
    format: writeNumber,
    parse: orNull((text) => readNumber(text, false)),
  },
  date: {
    input: { type: 'date' },
    format: (value) =>
      /^\d{4,}-\d\d-\d\d$/.exec(String(value))?.[0] ??
      toDate(value).toJSON()?.slice(0, 10) ??
      '',
    parse: orNull((text) => text),
  },
  dateTime: {
    input: { type: 'datetime-local' },
    format: (value) => wallClock(toDate(value)),
    parse: orNull((text) => fromWallClock(text) ?? UNREADABLE),
    problem: (label) =>
      phrase(
        '{label} is in the hour that is skipped when the clocks go forward',
        { label }
      ),
  },
  json: {
    hint: () =>
      phrase('JSON, such as {example}', { example: '{"colour": "green"}' }),
    format: (value) => JSON.stringify(value, null, 2),
    parse: orNull((text) => {
      try {
        return JSON.parse(text)
      } catch {
        return UNREADABLE
      }
    }),
  },
  list: {
    hint: () => phrase('One on each line'),
    format: (value) =>
      [value]
        .flat()
        .map((each) => (typeof each === 'number' ? writeNumber(each) : each))
        .join('\n'),
    parse: (text) => text.split('\n').filter((line) => !isBlank(line)),
  },
}

export const TEXT_INPUT = { type: 'text' }

const TEXT: Conversion = {
  ...asText(TEXT_INPUT),
  // An input drops a stored line break, and would glue the words together.
  format: (value) => String(value).replace(/[\r\n]+/g, ' '),
}

export const conversionFor = ({
  kind,
  places,
  file,
}: FieldInfo): Conversion => {
  if (file)
    return {
      ...TEXT,
      hint: () => phrase('Up to {size}', { size: sizeInWords(file.max) }),
    }
  const conversion = CONVERSIONS[kind] ?? TEXT
  return places
    ? { ...conversion, format: (value) => writeNumber(value, places) }
    : conversion
}
