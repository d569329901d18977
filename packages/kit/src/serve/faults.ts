// A fault, for the log. An error's message may quote anything: Prisma's has the whole query.

import { propertiesOf } from '../rules/unknown'

const MOST_FRAMES = 6
const LONGEST_LINE = 300
const WORD = /[\p{L}\p{N}]+/gu
const QUOTED = /"[^]*"|'[^]*'|=\([^]*\)/g

const textsIn = (value: unknown, depth = 0): string[] => {
  if (Buffer.isBuffer(value)) return [value.toString()]
  if (typeof value !== 'object') return [String(value)]
  return depth > 30 || ArrayBuffer.isView(value)
    ? []
    : Object.values(value ?? {}).flatMap((part) => textsIn(part, depth + 1))
}

/** Its kind, its place, and the last line of its message without a quotation or a word that the request has `sent`. */
export const faultIn = (fault: unknown, sent: unknown) => {
  const cause = propertiesOf(fault).originalError ?? fault
  const {
    name,
    code,
    message = String(cause),
    stack = '',
  } = propertiesOf<Error & { code: unknown }>(cause)
  const typed = textsIn(sent).join(' ').toLowerCase()
  const isTyped = (word: string): boolean =>
    new RegExp(
      `(?<![\\p{L}\\p{N}])${word.toLowerCase()}(?![\\p{L}\\p{N}])`,
      'u'
    ).test(typed)
  const last = message.trim().split('\n').at(-1) ?? ''
  return {
    name,
    code: code ? String(code).slice(0, 40) : undefined,
    message: last
      .replace(QUOTED, '…')
      .slice(0, LONGEST_LINE)
      .replace(WORD, (word, at) =>
        isTyped(word) || at + word.length === LONGEST_LINE ? '…' : word
      ),
    at: (stack.split(message).at(-1) ?? '')
      .split('\n')
      .filter((line) => line.startsWith('    at '))
      .slice(0, MOST_FRAMES)
      .map((line) => line.slice('    at '.length, LONGEST_LINE)),
  }
}
