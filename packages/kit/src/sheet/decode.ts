import { phrase } from '../rules/language'

import { FileError, MAX_FILE_MEGABYTES, unreadableWorkbook } from './limits'

// Excel's format before 2007, and any workbook with a password.
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0]

export const checkSize = (bytes: number): void => {
  if (bytes <= MAX_FILE_MEGABYTES * 1e6) return
  throw new FileError(
    phrase('The file is larger than {size} MB. Split it into several', {
      size: MAX_FILE_MEGABYTES,
    })
  )
}

const encodingOf = (bytes: Uint8Array): string => {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  // Without a mark, UTF-16 shows by the zero beside each delimiter. One alone is a stray.
  const start = bytes.subarray(0, 200)
  const zero = start.indexOf(0)
  if (zero === start.lastIndexOf(0)) return 'utf-8'
  return zero % 2 === 1 ? 'utf-16le' : 'utf-16be'
}

// Without `stream`, some releases of Node read Windows-1252 as Latin-1.
const decodeAs = (
  bytes: Uint8Array,
  encoding: string,
  fatal = false
): string => {
  const decoder = new TextDecoder(encoding, { fatal })
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}

/** A file's text. `assumed` is set if nothing in it says which encoding it has. */
export const decode = (
  bytes: Uint8Array
): { text: string; assumed: boolean } => {
  if (COMPOUND_FILE.every((byte, at) => bytes[at] === byte))
    throw unreadableWorkbook()

  const encoding = encodingOf(bytes)
  let [text, assumed] = ['', false]
  try {
    text = decodeAs(bytes, encoding, true)
  } catch {
    const lenient = decodeAs(bytes, encoding)
    // If part of it is Unicode, any one code page would garble that part.
    const isMixed = lenient
      .split(/\s/)
      .some((word) => /[^\0-\x7f]/.test(word) && !word.includes('\ufffd'))
    text = decodeAs(bytes, 'windows-1252')
    assumed = true
    // No Western word is all accents, but one in Russian or Chinese would be.
    if (encoding !== 'utf-8' || isMixed || /[^\0-\x7f]{5}/.test(text)) {
      const line = lenient
        .slice(0, lenient.indexOf('\ufffd'))
        .split('\n').length
      throw new FileError(
        phrase(
          'Line {line} has characters that cannot be read. Save the file as “CSV UTF-8”',
          { line }
        )
      )
    }
  }

  if (text.includes('\0') || text.startsWith('%PDF-'))
    throw new FileError(phrase('This is not a CSV file'))
  // DOS ended a file with Control-Z.
  return { text: text.endsWith('\x1a') ? text.slice(0, -1) : text, assumed }
}
