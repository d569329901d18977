// The rows of an import that stand for stored ones. Only what differs is checked and written.

import chunk from 'lodash/chunk.js'
import omit from 'lodash/omit.js'
import pick from 'lodash/pick.js'
import type * as z from 'zod'

import { fieldInfo, isBlank, schemaAt } from '../../../rules'
import { isRecord } from '../../../rules/blank'
import type { Schema } from '../../../rules/internals'
import { phrase } from '../../../rules/language'
import { tagKeyOf } from '../../../rules/layers'
import { propertiesOf } from '../../../rules/unknown'
import { ZodValidationError } from '../../errors'
import { labelOf, type Inline, type ModelSpec } from '../../models/modelSpec'
import type { Service } from '../../models/service'
import { BATCH, inTurns } from '../../prisma/bulk'
import { keyIn, rowKeyOf } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { present } from '../../reads/present'
import { partialListsOf } from '../../reads/rowLists'
import {
  asCells,
  exportedFields,
  meaningAsText,
  versionOf,
  versionOfCells,
} from '../../reads/versions'
import { safeValidateAsync } from '../../validation/validate'
import type { Asked, Change } from '../../write/change'
import { withHidden } from '../../write/schema'
import { write } from '../../write/sequence'
import { inlineRows } from '../inline'

import type { Line } from './line'
import { outdated } from './runImport'

export type Matched = Line & { stored: Row; shown: Row }

/** A group is replaced whole, so the fields that the file lacks come from the stored one. */
const laidOver = (
  rule: Schema | undefined,
  given: unknown,
  stored: unknown
): unknown => {
  const { kind, nullable } = rule
    ? fieldInfo(rule)
    : { kind: 'unknown', nullable: true }
  if (kind === 'boolean' && !nullable && isBlank(given)) return false
  if (!rule || kind !== 'group' || !isRecord(given) || !isRecord(stored))
    return given
  const tag = tagKeyOf(rule)
  if (tag && tag in given && given[tag] !== stored[tag])
    return given[tag] === null ? null : given
  const parts = Object.entries(given).map(([key, part]) => [
    key,
    laidOver(schemaAt(rule, key, stored), part, stored[key]),
  ])
  return { ...stored, ...Object.fromEntries(parts) }
}

export const withoutKeys = (rows: unknown, key: string): unknown =>
  Array.isArray(rows)
    ? rows.map((row) => (isRecord(row) ? omit(row, key) : row))
    : rows

/** An export has no files, so an inline row keeps its own. */
const withStoredFiles = (
  { key, files }: Inline,
  given: unknown,
  stored: unknown
): unknown => {
  if (files.length === 0 || !Array.isArray(given)) return given
  const fields = files.map(({ field }) => field)
  const byKey = new Map((stored as Row[]).map((row) => [String(row[key]), row]))
  return given.map((row) =>
    isRecord(row)
      ? { ...pick(byKey.get(String(row[key])), fields), ...row }
      : row
  )
}

/** The fields in which a line's input differs from its row's cells. */
const patchOf = (spec: ModelSpec, input: Row, shown: Row): Row =>
  Object.fromEntries(
    exportedFields(spec.schema).flatMap((entry) => {
      const [field, rule] = entry
      // An export has an empty cell for a hidden column, which must not clear it.
      const isHidden = (shown.hiddenColumns as string[] | undefined)?.includes(
        field
      )
      if (isHidden ? isBlank(input[field]) : input[field] === undefined)
        return []
      const inline = spec.inlines.find(({ column }) => column.name === field)
      const value = inline
        ? withStoredFiles(inline, input[field], shown[field])
        : laidOver(rule, input[field], shown[field])
      // An export of the second release has no keys in its inline rows.
      const key = inline?.key
      const stored = [
        shown[field],
        ...(key ? [withoutKeys(shown[field], key)] : []),
      ]
      const text = meaningAsText(spec, entry, value)
      return stored.some((each) => meaningAsText(spec, entry, each) === text)
        ? []
        : [[field, value]]
    })
  )

/** Gives a line its patch, if it changes a row that is still as it was exported. */
export const compareLine = (spec: ModelSpec, line: Matched): void => {
  const { input, shown } = line
  const cells = asCells(spec, shown)
  const patch = patchOf(spec, input, cells)
  // A password is never exported, so one that is given is new.
  for (const [field, value] of Object.entries(input)) {
    const rule = schemaAt(spec.schema, field)
    if (
      !isBlank(value) &&
      rule &&
      !exportedFields(spec.schema).some(([name]) => name === field)
    )
      patch[field] = value
  }
  if (Object.keys(patch).length === 0) return

  const version = line.exported?.version
  if (version && version !== versionOfCells(spec, cells)) {
    line.isOlder = version === versionOfCells(spec, { ...cells, ...patch })
    if (!line.isOlder)
      line.fail({
        message: phrase(
          'Someone has changed this record since the export. Export it again'
        ),
        code: 'conflict',
      })
    return
  }
  line.patch = patch
}

const parsePatch = async (
  { spec, options }: Service,
  patch: Row,
  { stored = {}, shown = {} }: Change
): Promise<unknown> => {
  const { data, errors = [] } = await safeValidateAsync(
    patch,
    options.updateSchema as z.ZodType,
    { stored: withHidden(shown, stored) }
  )
  for (const field of data ? Object.keys(patch) : []) {
    if (
      propertiesOf(data)[field] === undefined ||
      partialListsOf(stored).includes(field)
    )
      errors.push({
        field,
        message: phrase('{label} cannot be changed', {
          label: labelOf(spec, field),
        }),
        code: 'forbidden',
      })
  }
  if (errors.length > 0) throw new ZodValidationError(errors)
  return data
}

/** Updates the lines' rows, unless one is no longer as it was compared. */
export const updateLines = async (
  service: Service,
  lines: Matched[],
  isNeeded: boolean
): Promise<void> => {
  const { context, spec } = service
  const addressOf = (row: Row): string => rowKeyOf(spec.model, row)

  const changesFor = async (rows: Row[]): Promise<Asked[]> => {
    const byKey = new Map(rows.map((row) => [addressOf(row), row]))
    const asked: Asked[] = []
    for await (const batch of inTurns(chunk(lines, BATCH), 1)) {
      const locked = batch.flatMap<Row>(
        (line) => byKey.get(addressOf(line.stored)) ?? []
      )
      if (locked.length < batch.length) throw outdated()
      for (const [place, shown] of (
        await present(context, spec, locked)
      ).entries()) {
        const { patch = {}, asWhole, shown: compared } = batch[place]
        if (versionOf(spec, shown) !== versionOf(spec, compared))
          throw outdated()
        asked.push({
          ...asWhole,
          ...{ stored: locked[place], shown, sent: patch },
          input: (change) => parsePatch(service, patch, change),
        })
      }
    }
    return asked
  }
  const keys = lines.map(({ stored }) => keyIn(spec.model, stored))
  const changes = await write({
    ...{ service, action: 'update', changesFor, isNeeded },
    ...{ isParsed: true, inner: inlineRows },
    target: { keys, within: service.only },
  })
  // Not what a hook has made of them, which may tell of a hidden column.
  for (const [place, { checked }] of changes.entries())
    lines[place].values = checked
}
