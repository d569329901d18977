// A model's import: new rows, and with `match` changed ones.

import omit from 'lodash/omit.js'
import partition from 'lodash/partition.js'

import { lowerFirst } from '../../../datamodel'
import { isRecord } from '../../../rules/blank'
import { phrase } from '../../../rules/language'
import { propertiesOf } from '../../../rules/unknown'
import { AS_SHOWN, VERSION } from '../../../sheet/preview'
import { conditionFor } from '../../access/compile'
import { tableOf } from '../../access/scope'
import {
  cannotUpdate,
  duplicatesIn,
  parseRows,
} from '../../imports/importChecks'
import {
  refusedRows,
  runImport,
  type Asked,
  type Client,
  type ImportResult,
  type Plan,
} from '../../imports/runImport'
import type { Row } from '../../prisma/table'
import { findOversize } from '../../validation/oversize'
import { examine } from '../checks/examine'
import { ringsAmong } from '../checks/trees'
import { isInput } from '../modelSpec'
import {
  beforeCreate,
  createAll,
  requireMayCreate,
  uniqueInputs,
  withClient,
} from '../mutations/writes'
import type { Service } from '../service'
import { hashOf, versionOf } from '../versions'

import { failAmong, Line } from './line'
import { findMatches } from './matches'
import { resolveNames } from './names'
import {
  findNewParentsByKey,
  generationsOf,
  pointToParents,
} from './newParents'
import { previewRows } from './preview'
import { restoreRenderings } from './renderings'
import { checkUpdates, saveUpdates, withoutKeys, type Matched } from './updates'

/** Gives each line its values, and gives what is stored for them. */
const checkCreates = async (
  service: Service,
  lines: Line[]
): Promise<Row[]> => {
  const { context, spec, options } = service
  if (!conditionFor(context, spec.model, 'create')) {
    for (const line of lines)
      line.fail({
        message: phrase('You are not allowed to do this'),
        code: 'forbidden',
      })
    return []
  }
  const { data, values, issues } = await parseRows(
    lines.map(({ input }) => input),
    options.schema,
    {
      examine: (rows) =>
        examine(
          context,
          spec,
          rows.map((values) => ({ values }))
        ),
      toData: (values) => beforeCreate(service, values),
    }
  )
  lines.forEach((line, place) => (line.values = values[place]))
  failAmong(lines, issues)
  return data
}

/** A changed row's values in the unique keys that it changes. */
const uniqueValuesOf = (
  { stored, values = {}, issues }: Line,
  key: string[]
): Row => {
  if (!stored) return values
  return issues.length === 0 && key.some((name) => values[name] !== undefined)
    ? { ...stored, ...values }
    : {}
}

const checkMatched = async (
  service: Service,
  lines: Matched[]
): Promise<void> => {
  await checkUpdates(
    service,
    lines.filter(({ issues }) => issues.length === 0)
  )
  // It changes, though its new parent has no key yet.
  for (const line of lines) if (line.newParents.size > 0) line.values ??= {}
  const changed = lines.filter(
    ({ values, issues }) => values && issues.length === 0
  )
  const moves = changed.map(({ stored, values = {} }) => ({ stored, values }))
  failAmong(changed, await ringsAmong(service.context, service.spec, moves))
}

/** Saves the lines that wait for new rows after those, and checks each again with its parent's key. */
const saveInTurn = async (
  service: Service,
  { generations, moved }: { generations: Line[][]; moved: Matched[] }
): Promise<void> => {
  const created = new Map<Line, Row>()
  const stopAtIssues = (lines: Line[]): void => {
    const issues = lines.flatMap((line) => line.issues)
    if (issues.length > 0) throw refusedRows(issues)
  }
  for (const lines of generations) {
    pointToParents(lines, created)
    const values = await checkCreates(service, lines)
    stopAtIssues(lines)
    const rows = await createAll(service, { values, isRead: true })
    lines.forEach((line, place) => created.set(line, rows[place]))
  }
  pointToParents(moved, created)
  await checkMatched(service, moved)
  stopAtIssues(moved)
  await saveUpdates(service, moved)
}

const planFor = async (
  service: Service,
  rows: unknown[],
  { match, names }: Asked
): Promise<Plan> => {
  const { context, spec, options } = service
  if (match && !options.updateSchema) throw cannotUpdate('match')
  const lines = rows.map((row, index) => new Line(index, row as Row))
  // What is no row, or too large a one, is left for the create to refuse.
  const readable = lines.filter(
    ({ input }) => isRecord(input) && !findOversize(input)
  )

  if (match) await findMatches(service, readable, match)
  const unmatched = new Set(lines.filter(({ issues }) => issues.length > 0))
  const open = readable.filter((line) => !unmatched.has(line))
  const { renderings, questions } = restoreRenderings(spec, open)
  findNewParentsByKey(spec, open)
  if (names) questions.push(...(await resolveNames(service, open, names)))
  const matched = lines.filter((line): line is Matched => Boolean(line.stored))
  await checkMatched(service, matched)

  const fresh = lines.filter((line) => !line.stored && !unmatched.has(line))
  const extras = [VERSION, AS_SHOWN, 'id', ...Object.keys(names ?? {})].filter(
    (name) => !isInput(spec, name)
  )
  for (const line of match || names
    ? readable.filter(({ stored }) => !stored)
    : []) {
    line.input = omit(line.input, extras)
    // A row that was copied in the spreadsheet gets inline rows of its own.
    for (const {
      column: { name },
      key,
    } of match ? spec.inlines : [])
      line.input[name] = withoutKeys(line.input[name], key)
  }
  const data = await checkCreates(service, fresh)
  const generations = generationsOf(spec, fresh)

  const changed = matched.filter(({ values }) => values)
  const newer = matched.filter(({ isOlder }) => isOlder).length
  const basis = hashOf(
    changed.map(({ index, shown }) => [index, versionOf(spec, shown)])
  )
  return {
    issues: lines.flatMap(({ issues }) => issues),
    basis,
    async duplicates() {
      const found = []
      for (const key of uniqueInputs(service)) {
        const values = lines.map((line) => uniqueValuesOf(line, key))
        found.push(
          await duplicatesIn(values, {
            schema: options.schema,
            keys: [key],
            table: tableOf(context, spec.model),
          })
        )
      }
      return found.flat()
    },
    async save(tx) {
      const inside = withClient(service, tx)
      const [moved, others] = partition(
        changed,
        ({ newParents }) => newParents.size > 0
      )
      await saveUpdates(inside, others)
      if (moved.length > 0 || generations.length > 1)
        await saveInTurn(inside, { generations, moved })
      else if (data.length > 0)
        await createAll(inside, { values: data, isRead: false })
    },
    preview: async () => ({
      ...{ basis, questions, renderings, newer },
      created: fresh.length,
      updated: changed.length,
      unchanged: matched.length - changed.length - newer,
      rows: await previewRows(service, lines),
    }),
  }
}

export const importAll = async (
  service: Service,
  input: unknown
): Promise<ImportResult> => {
  if (!propertiesOf(input).match) requireMayCreate(service)
  return runImport(input, service.options.schema, {
    db: service.context.client as Client,
    table: lowerFirst(service.spec.model.name),
    plan: (rows, asked) => planFor(service, rows, asked),
  })
}
