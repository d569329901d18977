// The form and the server judge a file's type here, so they agree.

import { Parser } from 'htmlparser2'
import { filetypeinfo } from 'magic-bytes.js'

import { remembered } from '../rules/remembered'
import {
  contentOf,
  contents,
  isUpload,
  type FileContent,
  type Upload,
} from '../rules/uploads'
import { isPlainObject } from '../rules/values'

const UNKNOWN = 'application/octet-stream'
const START = 4096

/** Formats that may be all text. Other signatures, such as "BM", could be a text's first letters. */
const WRITTEN = ['pdf', 'rtf', 'ps', 'eps', 'xml']
const PLAIN: Record<string, string | undefined> = {
  csv: 'text/csv',
  md: 'text/markdown',
  json: 'application/json',
}

const isText = (start: Uint8Array): boolean =>
  ['255,254', '254,255'].includes(start.subarray(0, 2).join()) ||
  start.every(
    (byte) => byte >= 0x20 || (byte >= 9 && byte <= 13) || byte === 0x1a
  )

/** By its first element, which may follow a declaration, a doctype or a long licence. */
const isSvg = (bytes: Uint8Array): boolean => {
  let first: string | undefined
  new Parser(
    {
      onopentagname: (name) => (first ??= name),
      ontext: (text) => /[^\s\]>]/.test(text) && (first ??= ''),
    },
    { xmlMode: true }
  ).end(new TextDecoder().decode(bytes.subarray(0, 8 * START)))
  return /^(\w+:)?svg$/.test(first ?? '')
}

/** The name's ending only chooses among types that have the same bytes, such as .zip and .docx. */
export const kindOf = (
  bytes: Uint8Array,
  name = ''
): { type: string; extension?: string } => {
  const start = bytes.subarray(0, START)
  if (isText(start) && isSvg(bytes))
    return { type: 'image/svg+xml', extension: 'svg' }
  const ending = name.toLowerCase().replace(/.*\./s, '')
  const all = filetypeinfo(start).filter(
    ({ mime, extension = '' }) =>
      mime && (!isText(start) || WRITTEN.includes(extension))
  )
  const { mime, extension } =
    all.find((each) => each.extension === ending) ?? all[0] ?? {}
  if (extension === 'xml' && ending === 'svg')
    return { type: 'image/svg+xml', extension: ending }
  if (mime) return { type: mime, extension }
  return isText(start)
    ? {
        type: (Object.hasOwn(PLAIN, ending) && PLAIN[ending]) || 'text/plain',
        extension: 'txt',
      }
    : { type: UNKNOWN }
}

// A multipart body writes a quote as %22, but leaves a name's own "%22" as it is.
const ESCAPE = /%((?:25)*)(22|0A|0D)/g

/** The name to send a file under, so that it arrives as it is. */
export const nameToSend = (name: string): string =>
  name.replace(ESCAPE, '%25$1$2')

const nameAsSent = (name: string): string =>
  name.replace(ESCAPE, (escape, again: string, code: string) =>
    again ? `%${again.slice(2)}${code}` : decodeURIComponent(escape)
  )

// A direction override would make "txt.exe" read as "exe.txt".
const safeName = (name: string): string =>
  name
    .replace(/^.*[/\\]/s, '')
    .replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu, '')
    .normalize()
    .trim() || 'file'

/** Once, however often an input names the file. */
export const readUpload = remembered(
  async (upload: Upload): Promise<FileContent> => {
    const known = contentOf(upload)
    if (known) return known
    const bytes = new Uint8Array(await upload.arrayBuffer())
    const name = safeName(nameAsSent(upload.name ?? ''))
    const content = { name, bytes, type: kindOf(bytes, name).type }
    contents.set(upload, content)
    return content
  }
)

const MAX_DEPTH = 20

export const uploadsIn = (value: unknown, depth = 0): Upload[] => {
  if (isUpload(value)) return [value]
  const hasParts =
    depth < MAX_DEPTH && (Array.isArray(value) || isPlainObject(value))
  return hasParts
    ? Object.values(value).flatMap((part) => uploadsIn(part, depth + 1))
    : []
}

/** Reads every file in an input, for the `file` rule to judge. `records` does this itself. */
export const readUploads = (input: unknown): Promise<FileContent[]> =>
  Promise.all(uploadsIn(input).map(readUpload))
