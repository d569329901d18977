// What a row points to must be one that the caller may pick, and in the row's team.

import groupBy from 'lodash/groupBy.js'
import pick from 'lodash/pick.js'

import { belongsTo, type Column, type Model } from '../../../datamodel'
import { requiredMessage } from '../../../rules/blank'
import { asNoun, phrase } from '../../../rules/language'
import { conditionFor } from '../../access/compile'
import { allOf, toWhere, type Condition } from '../../access/conditions'
import { followedBy, grantsOf } from '../../access/rule'
import {
  knowingTeams,
  keysMatching,
  selecting,
  tableOf,
  type Scope,
} from '../../access/scope'
import { conditionToPoint, teamsAbove, visibleTo } from '../../access/targets'
import { isHeldInTeam } from '../../access/teams'
import type { Context } from '../../models/context'
import {
  inputOf,
  isInput,
  labelOf,
  type ModelSpec,
} from '../../models/modelSpec'
import {
  addressOf,
  keyBehind,
  keyIn,
  pointingTo,
  readKey,
  textOfKey,
} from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { linkedKeys } from '../../reads/rowLists'
import { lockBehind, lockRows } from '../locks'

import { changedIn, resultOf, type Edit } from './edits'
import { holdHidden } from './moves'

const notFound = (spec: ModelSpec, edit: Edit, field: string): void =>
  edit.fail(
    field,
    phrase('{label} was not found', { label: labelOf(spec, field) }),
    'missing_relation'
  )

/** Turns each key that travels as one text into its columns. */
const spreadKeys = (scope: Scope, spec: ModelSpec, edit: Edit): void => {
  for (const { column, input } of spec.links) {
    const from = [...(column.relationFromFields ?? [])]
    const text = edit.values[input]
    if (from.length < 2 || text === undefined) continue
    delete edit.values[input]
    const key =
      text === null
        ? pointingTo(column, {})
        : readKey(tableOf(scope, spec.model), from, String(text))
    if (key) Object.assign(edit.values, key)
    else notFound(spec, edit, input)
  }
}

/** Gives a new row the caller's team, if they have just one to put it in. */
const fillTeam = async (scope: Scope, spec: ModelSpec, edits: Edit[]) => {
  const { model } = spec
  const teamPath = scope.policy.teamPathOf(model)
  const [relation, further] = teamPath?.path ?? []
  if (!teamPath || !relation || further || relation === spec.parent) return
  const lacking = edits.filter((edit) => !keyBehind(relation, resultOf(edit)))
  if (lacking.length === 0) return

  // Known keys stand in for the relation, and would hide that the rule asks for it.
  const unknowing = { ...scope, teamKeys: undefined }
  if (
    !relation.isRequired &&
    conditionToPoint(unknowing, model, { relation, isNew: true }) === true
  )
    return

  const team = scope.policy.target(relation)
  const known = await knowingTeams(scope, model)
  const allowed = conditionToPoint(known, model, { relation, isNew: true })
  const [only, another] = await tableOf(scope, team).findMany({
    where: toWhere(team, allOf(allowed, conditionFor(known, team, 'pick'))),
    select: selecting(relation.relationToFields ?? []),
    take: 2,
  })

  const field = inputOf(relation)
  for (const edit of lacking) {
    const own = edit.team
      ? { [teamPath.team.key]: edit.team }
      : !another && !scope.isSystem && only
    if (own && !edit.stored)
      Object.assign(edit.values, pointingTo(relation, own))
    else if (isInput(spec, field))
      edit.fail(field, requiredMessage(labelOf(spec, field)), 'invalid_type')
  }
}

/** A row that follows one parent or another would be nobody's with none. */
const requireParent = (scope: Scope, spec: ModelSpec, edits: Edit[]): void => {
  const { followed, ruleOf } = scope.policy
  const parents = followed(spec.model)
  const isNeeded =
    parents.length > 1 &&
    parents.every((each) => !each.isRequired && isInput(spec, inputOf(each))) &&
    grantsOf(ruleOf(spec.model), 'read').every((grant) => followedBy(grant)[0])
  if (!isNeeded || scope.isSystem) return
  const fields = parents.map(inputOf)
  const labels = fields.map((field) => labelOf(spec, field)).join(', ')
  for (const edit of edits)
    if (!parents.some((each) => keyBehind(each, resultOf(edit))))
      edit.fail(
        fields[0],
        phrase('One of these is required: {labels}', { labels }),
        'invalid_type'
      )
}

interface ForeignKey {
  edit: Edit
  field: string
  key: Row
}

/** Fails each pointer whose row does not meet the condition for its edit. Gives those that pass. */
const keepValid = async (
  scope: Scope,
  target: Model,
  {
    foreignKeys,
    condition,
    fail,
  }: {
    foreignKeys: ForeignKey[]
    condition: (edit: Edit) => Condition
    fail: (foreignKey: ForeignKey) => void
  }
): Promise<ForeignKey[]> => {
  const passed: ForeignKey[] = []
  const alike = groupBy(
    foreignKeys,
    ({ edit }) => `${!edit.stored} ${edit.team}`
  )
  for (const group of Object.values(alike)) {
    const met = await keysMatching(scope, target, {
      keys: group.map(({ key }) => key),
      condition: condition(group[0].edit),
    })
    for (const foreignKey of group) {
      if (met.has(textOfKey(foreignKey.key))) passed.push(foreignKey)
      else fail(foreignKey)
    }
  }
  return passed
}

const isKeyOf = (key: Row, row?: Row): boolean =>
  Boolean(row) &&
  Object.entries(key).every(
    ([name, value]) => addressOf(value) === addressOf(row?.[name])
  )

const checkRelation = async (
  scope: Scope,
  spec: ModelSpec,
  { relation, edits }: { relation: Column; edits: Edit[] }
): Promise<void> => {
  const { model } = spec
  const target = scope.policy.target(relation)
  const field = inputOf(relation)
  const isPerson = relation === scope.policy.membershipOf(model)?.person

  const seen = await keepValid(scope, target, {
    foreignKeys: edits.flatMap((edit) => {
      const key = keyBehind(relation, resultOf(edit))
      if (!key) return []
      if (target !== model || !isKeyOf(key, edit.stored))
        return { edit, field, key }
      edit.fail(
        field,
        phrase('{label} cannot be this record itself', {
          label: labelOf(spec, field),
        }),
        'custom'
      )
      return []
    }),
    condition: ({ team }) =>
      visibleTo(scope, target, {
        model,
        relation,
        team: isPerson ? undefined : team,
      }),
    fail: ({ edit }) => notFound(spec, edit, field),
  })
  if (seen.length === 0) return
  const asks = [true, false].map((isNew) =>
    conditionToPoint(scope, model, { relation, isNew })
  )
  await keepValid(scope, target, {
    foreignKeys: asks.some((each) => each !== true) ? seen : [],
    condition: ({ stored }) => asks[stored ? 1 : 0],
    fail: ({ edit }) =>
      edit.fail(
        field,
        phrase('You are not allowed to choose this {noun}', {
          noun: asNoun(labelOf(spec, field)),
        }),
        'forbidden'
      ),
  })
}

/** Sets each edit's team, and gives the edits that take a row to another. */
const placeInTeams = async (
  scope: Context,
  spec: ModelSpec,
  edits: Edit[]
): Promise<Edit[]> => {
  const { model } = spec
  const teamPath = scope.policy.teamPathOf(model)
  const [relation] = teamPath?.path ?? []
  if (!teamPath || (relation && relation === spec.parent)) return []
  if (!relation) {
    for (const edit of edits)
      edit.team = edit.stored?.[teamPath.team.key] ?? null
    return []
  }

  const open = edits.filter(({ hasFailed }) => !hasFailed)
  const rows = open.flatMap((edit) => [resultOf(edit), edit.stored ?? {}])
  const teamOf = await teamsAbove(scope, model, rows)
  const moved: Edit[] = []
  for (const edit of open) {
    const { stored } = edit
    const key = keyBehind(relation, resultOf(edit))
    // Where the schema has refused the key, the team is not known.
    if (key || !relation.isRequired) edit.team = teamOf(resultOf(edit))
    if (!stored) continue
    const before = teamOf(stored)
    if (addressOf(edit.team) === addressOf(before)) continue

    moved.push(edit)
    await lockRows(scope, model, {
      keys: [keyIn(model, stored)],
      mode: 'delete',
    })
    const field = inputOf(relation)
    const label = labelOf(spec, field)
    const removable = await keysMatching(scope, model, {
      keys: [keyIn(model, stored)],
      condition: conditionFor(scope, model, 'delete'),
    })
    // For the team that loses it, it is deleted.
    if (removable.size === 0)
      edit.fail(
        field,
        phrase('{label} cannot be changed', { label }),
        'forbidden'
      )
    else if (await isHeldInTeam(scope, model, stored)) {
      const text = '{label} cannot be changed while other records refer to it'
      edit.fail(field, phrase(text, { label }), 'in_use')
    } else if (
      await holdHidden(scope, model, {
        rows: keyIn(model, stored),
        dbNull: scope.helpers.toJsonColumn(null),
      })
    ) {
      const text =
        '{label} cannot be changed while this holds something that you may not read'
      edit.fail(field, phrase(text, { label }), 'forbidden')
    }
  }
  return moved
}

/** The keys that an edit adds to a many-to-many. */
const checkLinks = async (scope: Context, spec: ModelSpec, edits: Edit[]) => {
  for (const link of spec.links.filter(({ column }) => column.isList)) {
    const field = link.input
    const foreignKeys = edits.flatMap((edit) => {
      const had = new Set(linkedKeys(link, edit.stored ?? {}).map(textOfKey))
      return ((edit.values[field] ?? []) as unknown[])
        .filter((value) => value !== undefined && !had.has(addressOf(value)))
        .map((value) => ({ edit, field, key: { [link.key[0]]: value } }))
    })
    const keys = foreignKeys.map(({ key }) => key)
    await lockRows(scope, link.model, { keys, mode: 'keep' })
    await keepValid(scope, link.model, {
      foreignKeys,
      condition: ({ team }) =>
        visibleTo(scope, link.model, { model: spec.model, team }),
      fail: ({ edit }) => notFound(spec, edit, field),
    })
  }
}

/** An update checks only the foreign keys that it changes, unless the row changes team. */
export const checkForeignKeys = async (
  scope: Context,
  spec: ModelSpec,
  edits: Edit[]
): Promise<void> => {
  const { model } = spec
  const { teamPathOf, target, login } = scope.policy
  for (const edit of edits) spreadKeys(scope, spec, edit)
  await fillTeam(scope, spec, edits)
  requireParent(scope, spec, edits)

  const changes = new Map(
    edits.map((edit) => [edit, changedIn(model, edit.values, edit.stored)])
  )
  const touches = (edit: Edit, { relationFromFields = [] }: Column): boolean =>
    relationFromFields.some((name) => changes.get(edit)?.includes(name))
  await lockBehind(
    scope,
    model,
    edits.map((edit) =>
      pick(
        resultOf(edit),
        belongsTo(model).flatMap((each) =>
          touches(edit, each) ? (each.relationFromFields ?? []) : []
        )
      )
    )
  )
  const relations = belongsTo(model).filter((each) => each !== spec.parent)
  const first = relations.find((each) => each === teamPathOf(model)?.path[0])

  if (first) {
    const own = edits.filter((edit) => touches(edit, first))
    await checkRelation(scope, spec, { relation: first, edits: own })
  }
  const moved = await placeInTeams(scope, spec, edits)
  for (const relation of relations.filter((each) => each !== first)) {
    // An author stays on record, in whichever team.
    const isAuthor =
      target(relation) === login && !isInput(spec, inputOf(relation))
    const own = edits
      // A row comes back with its people, though they may have left.
      .filter(({ isRestored }) => !isRestored || target(relation) !== login)
      .filter(
        (edit) => touches(edit, relation) || (moved.includes(edit) && !isAuthor)
      )
    await checkRelation(scope, spec, { relation, edits: own })
  }
  await checkLinks(scope, spec, edits)
}
