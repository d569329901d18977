// The steps of a write, on the engine that `recordsOf` uses. They run inside a transaction.

import pluralize from 'pluralize'
import * as z from 'zod'

import { uniqueKeysOf, type Column, type Model } from '../../datamodel'
import { humanize, text, type FieldIssue } from '../../rules'
import { remembered } from '../../rules/remembered'
import { conditionFor } from '../access/compile'
import {
  allOf,
  through,
  type Condition,
  type Where,
} from '../access/conditions'
import { guardFilter, narrowed } from '../access/filters'
import { lockRows } from '../access/locks'
import type { Policy } from '../access/policy'
import { keysMatching, keysWhere, tableOf } from '../access/scope'
import { keepingManagers, lockTeams, teamsBehind } from '../access/teams'
import { notAllowed, ZodValidationError } from '../errors'
import { keyIn, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'
import type { Edit } from '../records/checks/edits'
import { examine } from '../records/checks/examine'
import { ringsAmong } from '../records/checks/trees'
import type { Context } from '../records/context'
import { specOf, type ModelSpec } from '../records/modelSpec'
import { requireAllowed } from '../records/mutations/rows'
import { createRecords, updateRecords } from '../records/mutations/save'
import { ownProviderOf } from '../writes/rawRows'

export const nounOf = ({ name, isList }: Column): string =>
  humanize(isList ? pluralize.singular(name) : name)

/** A model as if a service took each of its columns as it comes, and a many-to-many as a list of keys. */
const specsOf = remembered((policy: Policy) =>
  remembered((model: Model): ModelSpec => {
    const links = model.fields.filter(
      (each) =>
        each.relationFromFields?.length ||
        (each.kind === 'object' && each.isList && policy.back(each).isList)
    )
    // The rules only give the labels, as in "Customer was not found".
    const shape = model.fields.map((column) => {
      const link = links.find((each) =>
        each.isList
          ? each === column
          : String(each.relationFromFields) === column.name
      )
      const rule = link && text(nounOf(link), { max: 1000 })
      return [
        column.name,
        rule ? (column.isList ? z.array(rule) : rule) : z.unknown(),
      ]
    })
    return specOf(policy, model, {
      schema: z.object(Object.fromEntries(shape)),
      related: Object.fromEntries(
        links.map(({ name, isList }) => [
          name,
          { label: [], input: isList ? name : undefined },
        ])
      ),
    })
  })
)

/** The rows' values, completed. With `isNumbered`, a field starts with its row's index. */
const examined = async (
  context: Context,
  spec: ModelSpec,
  edits: Pick<Edit, 'values' | 'stored'>[],
  isNumbered = false
): Promise<Row[]> => {
  const { rows, issues } = await examine(context, spec, edits)
  const moves = edits.flatMap(({ stored }, index) =>
    stored ? { stored, values: rows[index] } : []
  )
  if (issues.length === 0)
    issues.push(...(await ringsAmong(context, spec, moves)))
  if (issues.length === 0) return rows

  const named = issues.map(
    (issue): FieldIssue =>
      isNumbered
        ? issue
        : { ...issue, field: issue.field.replace(/^\d+\./, '') }
  )
  throw new ZodValidationError([
    ...new Map(named.map((issue) => [issue.field, issue])).values(),
  ])
}

/** `parent` is the model of a new row that these are created inside. */
export const insert = async (
  context: Context,
  model: Model,
  { values, parent, isList }: { values: Row[]; parent?: Model; isList: boolean }
): Promise<Row[]> => {
  if (!conditionFor(context, model, 'create')) throw notAllowed()
  const spec = specsOf(context.policy)(model)
  const checked = await examined(
    context,
    spec,
    values.map((each) => ({ values: each })),
    isList
  )
  return createRecords(context, spec, { values: checked, isRead: true, parent })
}

/** For `skipDuplicates`: the rows whose unique values no stored or earlier row has. */
export const withoutDuplicates = async (
  context: Context,
  model: Model,
  all: Row[]
): Promise<Row[]> => {
  let rows = all
  for (const columns of uniqueKeysOf(model)) {
    const keyOf = (row: Row): Row | undefined =>
      columns.some((name) => (row[name] ?? null) === null)
        ? undefined
        : Object.fromEntries(columns.map((name) => [name, row[name]]))
    const keys = rows.flatMap<Row>((row) => keyOf(row) ?? [])
    const taken = await keysMatching(context, model, { keys, condition: true })
    rows = rows.filter((row) => {
      const key = keyOf(row)
      return !key || (!taken.has(textOfKey(key)) && taken.add(textOfKey(key)))
    })
  }
  return rows
}

/** For stored rows that `locate` has given. */
export const change = async (
  context: Context,
  model: Model,
  edits: { stored: Row; values: Row }[]
): Promise<Row[]> => {
  const spec = specsOf(context.policy)(model)
  const checked = await examined(context, spec, edits)
  let write = () =>
    updateRecords(
      context,
      spec,
      edits.map(({ stored }, index) => ({ stored, values: checked[index] }))
    )

  // A team with no model of memberships loses its people by a write to either end.
  for (const team of context.policy.teams.filter(
    ({ members, person }) => members && !person
  )) {
    const people = team.members?.column
    const keys: Row[] = []
    for (const key of edits.map(({ stored }) => keyIn(model, stored))) {
      if (model === team.model) keys.push(key)
      else if (model === team.login && people)
        keys.push(
          ...(await keysWhere(context, team.model, {
            condition: through(people, key),
          }))
        )
    }
    const inner = write
    write = () => keepingManagers(context, { team, keys }, inner)
  }
  return write()
}

export interface Target {
  where?: unknown
  /** `where` is a unique key's. */
  isUnique?: boolean
  /** For a nested write: the parent's rows. */
  within?: Condition
  take?: unknown
}

/** The rows that a caller's `where` finds among those that they may read, or pick. */
export const find = async (
  context: Context,
  model: Model,
  { where = {}, isUnique, within = true, take }: Target,
  operation: 'read' | 'pick' = 'read'
): Promise<Row[]> => {
  const table = tableOf(context, model)
  const own = guardFilter(context, model, { where: where as Where })
  const all = narrowed(
    model,
    own,
    allOf(within, conditionFor(context, model, operation))
  )
  if (!isUnique) return table.findMany({ where: all, take })
  const row = await table.findUnique({ where: all })
  return row ? [row] : []
}

/** The same, locked. Throws if the caller may read one, but not do `action` to it. */
export const locate = async (
  context: Context,
  model: Model,
  target: Target,
  action: 'update' | 'delete'
): Promise<Row[]> => {
  let rows = await find(context, model, target)
  if (rows.length > 0 && ownProviderOf(context.client) !== 'sqlite') {
    const keys = rows.map((row) => keyIn(model, row))
    const team = context.policy.membershipOf(model)
    if (team) await lockTeams(context, team, teamsBehind(team, rows))
    await lockRows(context, model, { keys })
    // Another writer may have come first, and `where` must hold now.
    const locked = new Set(keys.map(textOfKey))
    rows = (await find(context, model, target)).filter((row) =>
      locked.has(textOfKey(keyIn(model, row)))
    )
  }
  await requireAllowed(context, model, {
    rows,
    condition: conditionFor(context, model, action),
  })
  return rows
}
