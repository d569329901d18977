// The checks that need the database, for a batch of rows and the rows inside them.

import { uniqueKeysOf } from '../../../datamodel'
import type { FieldIssue } from '../../../rules'
import { phrase } from '../../../rules/language'
import { addressOf } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import type { Context } from '../context'
import { keepFiles } from '../files'
import { isInput, type Inline, type ModelSpec } from '../modelSpec'

import { checkColumnRules } from './columnRules'
import { failing, resultOf, type Edit } from './edits'
import { checkForeignKeys } from './foreignKeys'
import { findPeople, keepEnds } from './memberships'

const byKey = (rows: unknown, key: string): Map<unknown, Row> =>
  new Map(((rows ?? []) as Row[]).map((row) => [row[key], row]))

const refuseTwins = (inline: Inline, edits: Edit[]): void => {
  const implied = inline.parent?.relationFromFields ?? []
  for (const key of uniqueKeysOf(inline.model)) {
    const own = key.filter((name) => !implied.includes(name))
    if (own.includes(inline.key) || !own.every((name) => isInput(inline, name)))
      continue
    const seen = new Set<string>()
    for (const edit of edits) {
      const parts = own.map((name) => resultOf(edit)[name] ?? null)
      if (parts.includes(null)) continue
      for (const field of seen.has(addressOf(...parts)) ? own : [])
        edit.fail(
          field,
          phrase('An earlier row has the same value'),
          'not_unique'
        )
      seen.add(addressOf(...parts))
    }
  }
}

/** An edit for each of a parent's inline rows, paired with the stored row of its key. */
const rowsOf = (
  context: Context,
  spec: ModelSpec,
  [inline, parent]: [Inline, Edit]
): Edit[] => {
  const {
    column: { name },
    key,
  } = inline
  if (!Array.isArray(parent.values[name])) return []
  const rows = parent.values[name].map((row): Row => ({ ...row }))
  parent.values[name] = rows
  const [stored, shown] = [parent.stored, parent.shown].map((row) =>
    byKey(row?.[name], key)
  )
  const { teamPathOf } = context.policy
  const isInTeam =
    teamPathOf(inline.model)?.team === teamPathOf(spec.model)?.team

  const edits = rows.map((values, index) => {
    const id = values[key] ?? undefined
    const edit = failing(
      {
        values,
        stored: stored.get(id),
        shown: shown.get(id),
        team: isInTeam ? parent.team : undefined,
      },
      (field, ...rest) => parent.fail(`${name}.${index}.${field}`, ...rest)
    )
    // Also for a key that is given twice.
    if (id !== undefined && !stored.delete(id)) {
      const message = phrase('This row was not found. It may have been removed')
      edit.fail(key, message, 'missing_relation')
    }
    return edit
  })
  refuseTwins(inline, edits)
  return edits
}

const examineAll = async (context: Context, spec: ModelSpec, edits: Edit[]) => {
  for (const edit of edits) keepFiles(spec, edit)
  for (const edit of edits) keepEnds(context, spec, edit)
  await checkForeignKeys(context, spec, edits)
  await checkColumnRules(context, spec, edits)
  await findPeople(context, spec, edits)
  for (const inline of spec.inlines) {
    const rows = edits.flatMap((edit) => rowsOf(context, spec, [inline, edit]))
    await examineAll(context, inline, rows)
  }
}

/** Gives the rows' values with their keys completed, and the problems, whose fields start with a row's index. */
export const examine = async (
  context: Context,
  spec: ModelSpec,
  rows: Pick<Edit, 'values' | 'stored' | 'shown'>[]
): Promise<{ rows: Row[]; issues: FieldIssue[] }> => {
  const issues = new Map<string, FieldIssue>()
  const edits = rows.map((row, index) =>
    failing({ ...row, values: { ...row.values } }, (name, message, code) => {
      const field = `${index}.${name}`
      if (!issues.has(field)) issues.set(field, { field, message, code })
    })
  )
  await examineAll(context, spec, edits)
  return {
    rows: edits.map(({ values }) => values),
    issues: [...issues.values()],
  }
}
