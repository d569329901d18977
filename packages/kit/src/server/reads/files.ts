// A row's files: to their columns, as the graph has them, and their bytes for a download.

import { columnOf, keyColumnsOf } from '../../datamodel'
import { contentOf, type StoredFile } from '../../rules'
import { phrase } from '../../rules/language'
import { propertiesOf } from '../../rules/unknown'
import { isPlainObject } from '../../rules/values'
import { kindOf } from '../../uploads/readUpload'
import { showing } from '../access/columns'
import { conditionFor } from '../access/compile'
import { allOf, through, toWhere } from '../access/conditions'
import { keysMatching, selecting, tableOf } from '../access/scope'
import { noSuchField } from '../lists/related'
import { keyIn, readKey, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

import type { Edit } from './checks/edits'
import type { Context } from './context'
import { labelOf, type FileField, type ModelSpec } from './modelSpec'
import type { Id, Service } from './service'

/** A stored file as a value keeps the row's own, so the row must have one. */
export const keepFiles = (spec: ModelSpec, edit: Edit): void => {
  for (const { field } of spec.files.filter((each) =>
    isPlainObject(edit.values[each.field])
  )) {
    delete edit.values[field]
    if (!edit.shown?.[field])
      edit.fail(
        field,
        phrase('{label} must be a file', { label: labelOf(spec, field) }),
        'invalid_type'
      )
  }
}

/** Values with each new file spread over its columns, which a removed one empties. */
export const withFileColumns = (
  { model, files }: ModelSpec,
  values: Row
): Row => {
  const data = { ...values }
  for (const { field, columns } of files) {
    const content = contentOf(values[field])
    if (!content && values[field] !== null) continue
    data[field] = content?.bytes ?? null
    const known = {
      name: content?.name,
      type: content?.type,
      size: content?.bytes.length,
    }
    for (const [part, name] of Object.entries(columns)) {
      const empty = part === 'size' ? 0 : ''
      data[name] =
        propertiesOf(known)[part] ??
        (columnOf(model, name)?.isRequired ? empty : null)
    }
  }
  return data
}

const told = (
  { columns }: FileField,
  row: Row,
  part: 'name' | 'type'
): string => String(row[columns[part] ?? ''] ?? '')

/** Gives each row's file, or null. It asks only whether there are bytes. */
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

  return (row) => {
    const id = textOfKey(keyIn(model, row))
    const query = new URLSearchParams({
      of,
      id,
      field: path,
      // So that an edit notices another file of the same name.
      ...(file.columns.size && { size: String(row[file.columns.size]) }),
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
