// A workbook is a ZIP archive of XML files.

import { unzipSync, type Unzipped } from 'fflate'
import { Parser } from 'htmlparser2'

import { phrase } from '../rules/language'

import { FileError, MAX_UNPACKED_MEGABYTES, unreadableWorkbook } from './limits'

/** Its XML files. None is unpacked beyond the size that it declares. */
export const unpack = (bytes: Uint8Array): Unzipped => {
  let total = 0
  return unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!/\.xml(\.rels)?$/.test(name)) return false
      total += Math.max(size, originalSize)
      if (total <= MAX_UNPACKED_MEGABYTES * 1e6) return true
      throw new FileError(
        phrase(
          'The workbook unpacks to more than {size} MB. Split it into several',
          { size: MAX_UNPACKED_MEGABYTES }
        )
      )
    },
  })
}

export type Attributes = Record<string, string | undefined>

interface Element {
  tag: string
  parent?: string
  attributes: Attributes
  text: string
}

export const unprefixed = (name: string): string => name.replace(/^.*:/, '')

/** XML is UTF-16 if it starts so, and has no other line end than \n. */
const textOf = (xml: Uint8Array): string => {
  const [first, second] = xml
  const isBig = first === 0xfe || first === 0
  const isLittle = first === 0xff || second === 0
  const encoding = isBig ? 'utf-16be' : isLittle ? 'utf-16le' : 'utf-8'
  return new TextDecoder(encoding).decode(xml).replace(/\r\n?/g, '\n')
}

/** A cell's text has `_x000D_` for a character that XML cannot hold. */
export const unescaped = (text: string): string =>
  text
    .replace(/_x([\da-f]{4})_/gi, (_all, code) =>
      String.fromCharCode(parseInt(code, 16))
    )
    .replace(/\r\n?/g, '\n')

export const isTrue = (attribute?: string): boolean =>
  attribute === '1' || attribute === 'true'

/** Visits each element as it ends. */
export const walk = (
  xml: Uint8Array | undefined,
  visit: (element: Element) => void
): void => {
  const open: Element[] = []
  let isOver = false
  const parser = new Parser(
    {
      onopentag: (name, attributes) =>
        open.push({
          tag: unprefixed(name),
          parent: open.at(-1)?.tag,
          attributes,
          text: '',
        }),
      ontext(text) {
        if (open.length > 0) open[open.length - 1].text += text
      },
      onclosetag(_name, isImplied) {
        // The file stops short, and its last rows would be missing.
        if (isImplied && isOver) throw unreadableWorkbook()
        visit(open.pop() as Element)
      },
    },
    { xmlMode: true }
  )
  if (xml) parser.write(textOf(xml))
  isOver = true
  parser.end()
}

export const tagsIn = (
  xml: Uint8Array | undefined,
  wanted: string,
  parent?: string
): Attributes[] => {
  const found: Attributes[] = []
  walk(xml, (each) => {
    if (each.tag === wanted && (!parent || each.parent === parent))
      found.push(each.attributes)
  })
  return found
}
