// How a row is named, on the server and on its pages alike.

import { shortKey, spaced } from './spellings'

export const BETWEEN_PARTS = ' · '

/** A column such as an invoice's number, by which people speak of its row. */
export const isSerial = (column: string): boolean =>
  /^(number|no|nr|num)$|^(invoice|order|ticket|case|serial) (number|no|nr)$/i.test(
    spaced(column)
  )

interface Naming {
  /** What such a row is called. */
  noun: string
  key: string
  /** The columns that name it, each with its value in words. */
  parts: [column: string, text: string | null][]
}

/** "Invoice #7", "Jan 1, 2031 · 1,204.90", or for a row with no name "Scan #0f8fad5b". */
export const rowName = ({ noun, key, parts }: Naming): string => {
  const [[first = '', text] = []] = parts
  if (isSerial(first) && /^\d+$/.test(text ?? '')) return `${noun} #${text}`
  const words = parts.flatMap(([, own]) => own || [])
  if (words.length > 0) return words.join(BETWEEN_PARTS)
  // Its key must not pass for the number that it lacks.
  const short = shortKey(key)
  return `${noun} ${isSerial(first) ? `(ID ${short})` : `#${short}`}`.trim()
}
