// The rows of an import that stand for stored ones. Only what differs is checked and written.

import { setImmediate as nextTurn } from 'node:timers/promises'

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
import { VERSION } from '../../../sheet/preview'
import { conditionFor } from '../../access/compile'
import { keysMatching } from '../../access/scope'
import { ZodValidationError } from '../../errors'
import { onRow } from '../../imports/importChecks'
import { outdated, refusedRows } from '../../imports/runImport'
import { keyIn, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { safeValidateAsync } from '../../validation/validate'
import { BATCH } from '../../writes/bulk'
import { examine } from '../checks/examine'
import { labelOf, type Inline, type ModelSpec } from '../modelSpec'
import { STALE } from '../mutations/inlineUpdates'
import { requireAllowed } from '../mutations/rows'
import { updateRecords } from '../mutations/save'
import { partialListsOf } from '../queries/lists'
import type { Service } from '../service'
import { exportedFields, meaningAsText, versionOf } from '../versions'

import { failAmong, type Line } from './line'
import { load } from './load'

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

/** The fields in which a line differs from its row. */
const patchOf = (spec: ModelSpec, { input, shown }: Matched): Row =>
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

const checkLine = async (
  { spec, options }: Service,
  line: Matched
): Promise<void> => {
  const { input, shown } = line
  const patch = patchOf(spec, line)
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

  const version = isBlank(input[VERSION])
    ? undefined
    : String(input[VERSION]).trim()
  if (version && version !== versionOf(spec, shown)) {
    line.isOlder = version === versionOf(spec, { ...shown, ...patch })
    if (!line.isOlder)
      line.fail({
        message: phrase(
          'Someone has changed this record since the export. Export it again'
        ),
        code: 'conflict',
      })
    return
  }

  const { data, errors = [] } = await safeValidateAsync(
    patch,
    options.updateSchema as z.ZodType,
    { stored: shown }
  )
  for (const issue of errors) line.fail(issue)
  for (const field of data ? Object.keys(patch) : []) {
    if (
      propertiesOf(data)[field] === undefined ||
      partialListsOf(line.stored).includes(field)
    )
      line.fail({
        field,
        message: phrase('{label} cannot be changed', {
          label: labelOf(spec, field),
        }),
        code: 'forbidden',
      })
  }
  if (line.issues.length === 0) line.values = data as Row
}

/** Gives each line that changes its row the values to write, or its problems. */
export const checkUpdates = async (
  service: Service,
  lines: Matched[]
): Promise<void> => {
  const { context, spec } = service
  const { model } = spec
  for (const batch of chunk(lines, BATCH)) {
    await nextTurn()
    for (const line of batch) await checkLine(service, line)
    const changed = batch.filter(({ values }) => values)
    const allowed = await keysMatching(context, model, {
      keys: changed.map(({ stored }) => keyIn(model, stored)),
      condition: conditionFor(context, model, 'update'),
    })
    for (const line of changed.filter(
      ({ stored }) => !allowed.has(textOfKey(keyIn(model, stored)))
    ))
      line.fail({
        message: phrase('You are not allowed to do this'),
        code: 'forbidden',
      })

    const open = changed.filter(({ issues }) => issues.length === 0)
    const { rows, issues } = await examine(
      context,
      spec,
      open.map(({ stored, shown, values = {} }) => ({ stored, shown, values }))
    )
    open.forEach((line, place) => (line.values = rows[place]))
    failAmong(open, issues)
  }
}

/** What a hook refuses goes on its row. */
const forLine = async <Result>(
  { index }: Line,
  work: () => Result
): Promise<Awaited<Result>> => {
  try {
    return await work()
  } catch (error) {
    if (!(error instanceof ZodValidationError)) throw error
    throw refusedRows(error.issues.map((issue) => onRow(index, issue)))
  }
}

/** Writes them inside the transaction, unless a row is no longer as it was checked. */
export const saveUpdates = async (
  service: Service,
  lines: Matched[]
): Promise<void> => {
  const {
    context,
    spec,
    options: { beforeUpdate, afterSave },
  } = service
  const { model } = spec
  const tx = context.client
  const addressOf = (row: Row): string => textOfKey(keyIn(model, row))

  for (const batch of chunk(lines, BATCH)) {
    const found = await load(
      service,
      batch.map(({ stored }) => keyIn(model, stored))
    )
    const current = new Map(found.map((each) => [addressOf(each.stored), each]))
    await requireAllowed(context, model, {
      rows: found.map(({ stored }) => stored),
      condition: conditionFor(context, model, 'update'),
    })

    const edits = []
    for (const line of batch) {
      const now = current.get(addressOf(line.stored))
      if (!now || versionOf(spec, now.shown) !== versionOf(spec, line.shown))
        throw outdated()
      const given = line.values as Row
      const values = beforeUpdate
        ? await forLine(line, () =>
            beforeUpdate(given, { stored: now.stored, tx })
          )
        : given
      edits.push({ ...now, values: values as Row })
    }
    const rows = await updateRecords(context, spec, edits).catch((error) => {
      throw error === STALE ? outdated() : error
    })
    for (const [place, { stored }] of afterSave ? edits.entries() : [])
      await forLine(batch[place], () =>
        afterSave?.(rows[place], { stored, tx })
      )
    await nextTurn()
  }
}
