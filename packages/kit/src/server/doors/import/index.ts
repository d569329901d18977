// A model's import: new rows, and with `match` changed ones.

import omit from 'lodash/omit.js'
import partition from 'lodash/partition.js'

import { isRecord } from '../../../rules/blank'
import { phrase } from '../../../rules/language'
import { propertiesOf } from '../../../rules/unknown'
import { AS_SHOWN, VERSION } from '../../../sheet/preview'
import { ZodValidationError } from '../../errors'
import { isInput } from '../../models/modelSpec'
import type { Service } from '../../models/service'
import { inTurns } from '../../prisma/bulk'
import type { Row } from '../../prisma/table'
import { hashOf, versionOf } from '../../reads/versions'
import { findOversize } from '../../validation/oversize'
import { safeValidateAsync } from '../../validation/validate'
import { requireMayCreate } from '../../write/access'
import { isGood } from '../../write/change'
import { write } from '../../write/sequence'
import { inlineRows } from '../inline'

import { Line } from './line'
import { findMatches } from './matches'
import { resolveNames } from './names'
import {
  findNewParentsByKey,
  generationsOf,
  pointToParents,
} from './newParents'
import { previewRows } from './preview'
import { restoreRenderings } from './renderings'
import {
  runImport,
  type Asked,
  type ImportResult,
  type Plan,
} from './runImport'
import { inTeam, pagesTeam } from './team'
import { compareLine, updateLines, withoutKeys, type Matched } from './updates'

/** Creates the lines' rows. With `isNeeded`, it gives them. */
const createLines = async (
  service: Service,
  lines: Line[],
  isNeeded: boolean
): Promise<[Line, Row][]> => {
  const changeOf = ({ input, asWhole }: Line) => {
    const oversize = findOversize(input)
    const parse = async (): Promise<unknown> => {
      const { data, errors } = oversize
        ? { data: undefined, errors: [oversize] }
        : await safeValidateAsync(input, service.options.schema)
      if (errors) throw new ZodValidationError(errors)
      return data
    }
    return { ...asWhole, sent: !oversize && input, input: parse }
  }
  const changes = await write({
    ...{ service, action: 'create', isParsed: true, inner: inlineRows },
    ...{ isNeeded, isRead: isNeeded },
    changesFor: () => lines.map(changeOf),
  })
  return changes.flatMap(({ checked, values, row }, place): [Line, Row][] => {
    lines[place].values = { ...checked, ...values }
    return row ? [[lines[place], row]] : []
  })
}

/** Updates come first, since they may free a unique value. A line that points to a new row comes after that. */
const saveLines = async (
  service: Service,
  { changed, generations }: { changed: Matched[]; generations: Line[][] }
): Promise<void> => {
  const all = [...changed, ...generations.flat()]
  const goesOn = (): boolean =>
    service.context.transaction?.isPreview || all.every(isGood)
  const [moved, others] = partition(
    changed.filter(isGood),
    ({ newParents }) => newParents.size > 0
  )
  await updateLines(service, others, others.length < all.length)

  const created = new Map<Line, Row>()
  const isNeeded = generations.length > 1 || moved.length > 0
  for (const lines of generations) {
    if (!goesOn()) return
    pointToParents(lines, created)
    for (const entry of await createLines(service, lines, isNeeded))
      created.set(...entry)
  }
  pointToParents(moved, created)
  for (const line of moved) compareLine(service.spec, line)
  if (goesOn()) await updateLines(service, moved.filter(isGood), false)
}

const planFor = async (
  service: Service,
  rows: unknown[],
  { match, names }: Asked
): Promise<Plan> => {
  const { spec, options } = service
  if (match && !options.updateSchema) {
    const message = phrase(
      'This import only creates rows, with relations by their keys'
    )
    throw new ZodValidationError([
      { field: 'match', message, code: 'invalid_value' },
    ])
  }
  const lines = rows.map((row, index) => new Line(index, row as Row))
  // What is no row, or too large a one, is left for the create to refuse.
  const readable = lines.filter(
    ({ input }) => isRecord(input) && !findOversize(input)
  )

  if (match) await findMatches(service, readable, match)
  const unmatched = new Set(
    lines.filter((line) => !isGood(line) || line.isGone)
  )
  const open = readable.filter((line) => !unmatched.has(line))
  const { renderings, questions } = restoreRenderings(spec, open)
  findNewParentsByKey(spec, open)
  questions.push(...(await resolveNames(service, open, names ?? undefined)))
  const matched = lines.filter((line): line is Matched => Boolean(line.stored))
  for await (const line of inTurns(matched.filter(isGood))) {
    compareLine(spec, line)
    // It changes, though its new parent has no key yet.
    if (line.newParents.size > 0) line.patch ??= {}
  }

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
  const generations = generationsOf(spec, fresh)

  const changed = matched.filter(({ patch }) => patch)
  const newer = matched.filter(({ isOlder }) => isOlder).length
  const basis = hashOf(
    changed.map(({ index, shown }) => [index, versionOf(spec, shown)])
  )
  return {
    issues: () => lines.flatMap(({ issues }) => issues),
    basis,
    save: ({ context }) =>
      saveLines({ ...service, context }, { changed, generations }),
    preview: async () => ({
      ...{ basis, questions, renderings, newer },
      gone: lines.filter(({ isGone }) => isGone).length,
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
  const team = pagesTeam()
  return runImport(service, input, {
    team,
    plan: (rows, asked) => planFor(inTeam(service, team), rows, asked),
  })
}
