const INVISIBLE = /[\s\p{Default_Ignorable_Code_Point}\u0085\u2800]/u

// What may end a word although it cannot be seen: an emoji's variation selector
// or flag tags, and the joiner after an Indic virama.
const PART_OF_LAST =
  /^(?:\p{Variation_Selector}[\u{E0020}-\u{E007F}]*|[\u{E0020}-\u{E007F}]+)/u
const JOINER = /^[\u200c\u200d]/

const trimInvisible = (text: string): string => {
  const characters = [...text]
  const start = characters.findIndex((each) => !INVISIBLE.test(each))
  if (start < 0) return ''
  let end = characters.length
  while (INVISIBLE.test(characters[end - 1])) end--

  const tail = characters.slice(end).join('')
  const last = characters[end - 1]
  const kept = /\p{Mn}/u.test(last)
    ? JOINER.exec(tail)
    : /[\p{Emoji}\p{Ideographic}]/u.test(last) && PART_OF_LAST.exec(tail)
  return characters.slice(start, end).join('') + (kept ? kept[0] : '')
}

/** The one stored form of text: NFC, with \n for a line end, and nothing invisible at either end. */
export const storedText = (text: string): string =>
  // Most text is plain ASCII, for which trimming is all that it takes.
  /[^\n -~]/.test(text)
    ? trimInvisible(text)
        .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
        .normalize('NFC')
    : text.trim()

/** A no-break space looks like any other, so text of one line has only the plain one. */
export const withPlainSpaces = (text: string): string =>
  text.replace(/[\u00a0\u2007\u202f]/g, ' ')

/** The spelling to look for too, in rows from elsewhere. */
export const withNoBreakSpaces = (text: string): string =>
  text.replaceAll(' ', '\u00a0')

const isDigit = (code: number): boolean =>
  /\p{Nd}/u.test(String.fromCodePoint(code))

// Unicode keeps every script's digits in runs of ten, from zero.
const digitValue = (digit: string): string => {
  const code = digit.codePointAt(0) as number
  let zero = code
  while (isDigit(zero - 1)) zero--
  return String((code - zero) % 10)
}

/** For numbers and phones: ASCII digits, signs and spaces, with no direction marks. */
export const plainFigures = (text: string): string =>
  text
    .replace(/\p{Cf}/gu, '')
    .replace(/(?![0-9])\p{Nd}/gu, digitValue)
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2010-\u2013\u2212\ufe63]/g, '-')
    .replace(/\p{Zs}/gu, ' ')
    .trim()
