// A row's files: as the graph has them, and their bytes for a download.

import { createHash } from 'node:crypto'

import { columnOf, keyColumnsOf, type Model } from '../../datamodel'
import { type StoredFile } from '../../rules'
import { propertiesOf } from '../../rules/unknown'
import { toWire } from '../../rules/values'
import { kindOf } from '../../uploads/readUpload'
import { showing } from '../access/columns'
import { conditionFor } from '../access/compile'
import { allOf, through, toWhere } from '../access/conditions'
import { keysMatching, selecting, tableOf } from '../access/scope'
import type { Context } from '../models/context'
import { type FileField, type ModelSpec } from '../models/modelSpec'
import type { Id, Service } from '../models/service'
import { keyIn, readKey, rowKeyOf, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

import { noSuchField } from './related'

const told = (
  { columns }: FileField,
  row: Row,
  part: 'name' | 'type'
): string => String(row[columns[part] ?? ''] ?? '')

/** Whether an edit's `expected` has a file as `find` gave it. */
export const hasFileMark = (expected: unknown): boolean =>
  JSON.stringify(toWire(expected) ?? null).includes('&mark=')

/** By key, a digest of each row's file. One file at a time is in memory. */
const marksOf = async (
  context: Context,
  model: Model,
  [{ field }, rows]: [FileField, Row[]]
): Promise<Map<string, string>> => {
  const marks = new Map<string, string>()
  for (const key of rows.map((row) => keyIn(model, row))) {
    const { [field]: bytes } = propertiesOf<Record<string, Uint8Array>>(
      await tableOf(context, model).findFirst({
        where: key,
        select: selecting([field]),
      })
    )
    const digest = bytes && createHash('sha256').update(bytes).digest('hex')
    if (digest) marks.set(textOfKey(key), digest.slice(0, 16))
  }
  return marks
}

/** Gives each row's file, or null. Unless it is to mark them, it asks only whether there are bytes. */
export const describeFiles = async (
  context: Context,
  { model }: ModelSpec,
  [file, rows]: [FileField, Row[]]
): Promise<(row: Row) => Row> => {
  const { field, of, path } = file
  const filled = columnOf(model, field)?.isRequired
    ? undefined
    : await keysMatching(context, model, {
        keys: rows.map((row) => keyIn(model, row)),
        condition: { [field]: { not: null } },
      })
  const marks = context.marksFiles
    ? await marksOf(context, model, [file, rows])
    : undefined

  return (row) => {
    const id = rowKeyOf(model, row)
    const query = new URLSearchParams({
      of,
      id,
      field: path,
      // So that an edit notices another file of the same name.
      ...(file.columns.size && { size: String(row[file.columns.size]) }),
      ...(marks?.has(id) && { mark: marks.get(id) }),
    })
    const stored: StoredFile = {
      name: told(file, row, 'name') || field,
      type: told(file, row, 'type'),
      url: `files?${query}`,
    }
    return { [field]: filled?.has(id) === false ? null : stored }
  }
}

export interface Download {
  name: string
  type: string
  base64: string
}

/** One file, if the caller may read its row. For an inline row, `id` is that row's. */
export const download = async (
  { context, spec }: Service,
  { id, field: path }: { id: Id; field: string }
): Promise<Download | null> => {
  const all = [spec, ...spec.inlines].flatMap((holder) =>
    holder.files.map((file) => ({ holder, file }))
  )
  const { holder, file } = all.find((each) => each.file.path === path) ?? {}
  if (!holder || !file) throw noSuchField(all.map((each) => each.file.path))

  const { model, parent } = holder
  const table = tableOf(context, model)
  const condition = allOf(
    readKey(table, keyColumnsOf(model), String(id)) ?? false,
    conditionFor(context, model, 'read'),
    showing(context, model, [file.field]),
    parent ? through(parent, conditionFor(context, spec.model, 'read')) : true
  )
  const row = await table.findFirst({
    where: toWhere(model, condition),
    select: selecting([file.field, ...Object.values(file.columns)]),
  })
  const bytes = row?.[file.field] as Uint8Array | null | undefined
  if (!row || !bytes) return null

  // Not the stored type, which other code may have written.
  const { type, extension } = kindOf(bytes, told(file, row, 'name'))
  return {
    type,
    name:
      told(file, row, 'name') ||
      [file.field, extension].filter(Boolean).join('.'),
    base64: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(
      'base64'
    ),
  }
}
