import { phrase } from '../rules/language'

import { FileError, MAX_FILE_MEGABYTES, unreadableWorkbook } from './limits'

// Excel's format before 2007, and any workbook with a password.
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0]
const PDF = [0x25, 0x50, 0x44, 0x46, 0x2d]

/** What spreadsheets save in, for a person to choose from. */
export const ENCODINGS = [
  ...['windows-1252', 'windows-1250', 'macintosh', 'windows-1251'],
  ...['windows-1253', 'windows-1254', 'windows-1255', 'windows-1256'],
  ...['windows-1257', 'windows-874', 'shift_jis', 'gb18030', 'big5', 'euc-kr'],
  ...['utf-16le', 'utf-16be'],
]

const SAMPLE_WORDS = 12

export const checkSize = (bytes: number): void => {
  if (bytes <= MAX_FILE_MEGABYTES * 1e6) return
  throw new FileError(
    phrase('The file is larger than {size} MB. Split it into several', {
      size: MAX_FILE_MEGABYTES,
    })
  )
}

/** A file that does not say how its bytes are to be read. */
export class NotUnicode extends FileError {
  /** `samples` has, by encoding, some of its words as that reads them. */
  constructor(readonly samples: Record<string, string>) {
    super(phrase('This file is not in Unicode. Which of these reads right?'))
  }
}

/** Undefined if the bytes are no text in this encoding. */
const textIn = (bytes: Uint8Array, encoding: string): string | undefined => {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true })
    // Without `stream`, some releases of Node read Windows-1252 as Latin-1.
    const text = decoder.decode(bytes, { stream: true }) + decoder.decode()
    return /^[^\n]*\0[^\n]*\0/.test(text.slice(0, 200)) ? undefined : text
  } catch {
    return undefined
  }
}

/** A word for each letter beyond ASCII, since two encodings may differ in only one. */
const sampleOf = (text: string): string => {
  const words = [...new Set(text.split(/[\r\n\t ,;|"]+/))]
  const letters = [...new Set(text.match(/[^\0-~]/gu))].slice(0, SAMPLE_WORDS)
  const telling = letters.map((one) => words.find((word) => word.includes(one)))
  return (letters.length > 0 ? [...new Set(telling)] : words)
    .slice(0, SAMPLE_WORDS)
    .join(' ')
}

/** Of encodings that give the same text, the first stands for all. */
const samplesOf = (bytes: Uint8Array): Record<string, string> => {
  const texts = ENCODINGS.map((encoding) => textIn(bytes, encoding))
  return Object.fromEntries(
    texts.flatMap((text, index) =>
      // Every table has a line end, which the wrong width of character loses.
      text && /[\r\n]/.test(text) && texts.indexOf(text) === index
        ? [[ENCODINGS[index], sampleOf(text)]]
        : []
    )
  )
}

const startsWith = (bytes: Uint8Array, start: number[]): boolean =>
  start.every((byte, at) => bytes[at] === byte)

/**
 * A file's text: as UTF-16 if it has that mark, else in the encoding that was `chosen`, or UTF-8.
 * @throws {NotUnicode} for the person to choose.
 */
export const decode = (bytes: Uint8Array, chosen = 'utf-8'): string => {
  if (startsWith(bytes, COMPOUND_FILE)) throw unreadableWorkbook()
  const marked =
    (startsWith(bytes, [0xff, 0xfe]) && 'utf-16le') ||
    (startsWith(bytes, [0xfe, 0xff]) && 'utf-16be')
  const isPdf = startsWith(bytes, PDF)
  const text = isPdf ? undefined : textIn(bytes, marked || chosen)
  // DOS ended a file with Control-Z.
  if (text !== undefined)
    return text.endsWith('\x1a') ? text.slice(0, -1) : text

  const samples = isPdf || marked ? {} : samplesOf(bytes)
  throw Object.keys(samples).length > 0
    ? new NotUnicode(samples)
    : new FileError(phrase('This is not a CSV file'))
}
