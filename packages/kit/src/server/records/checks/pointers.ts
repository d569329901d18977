// What a row points to must be one that the caller may pick, and in the row's team.

import groupBy from 'lodash/groupBy.js'

import { belongsTo, type Column, type Model } from '../../../datamodel'
import { requiredMessage } from '../../../rules/blank'
import { asNoun, phrase } from '../../../rules/language'
import { conditionFor } from '../../access/compile'
import { allOf, toWhere, type Condition } from '../../access/conditions'
import {
  knowingTeams,
  meeting,
  selecting,
  tableOf,
  type Scope,
} from '../../access/scope'
import { isHeldInTeam } from '../../access/teams'
import {
  addressOf,
  keyBehind,
  keyIn,
  pointingTo,
  readKey,
  textOfKey,
} from '../../prisma/keys'
import type { Row } from '../../prisma/table'

import { changedIn, resultOf, type Edit } from './edits'
import { linkedKeys } from '../queries/lists'
import { inputOf, isInput, labelOf, type Shape } from '../spec'
import { demandFor, teamsAlong, visibleTo } from './targets'

const notFound = (shape: Shape, edit: Edit, field: string): void =>
  edit.fail(
    field,
    phrase('{label} was not found', { label: labelOf(shape, field) }),
    'missing_relation'
  )

/** Turns each key that travels as one text into its columns. */
const spreadKeys = (scope: Scope, shape: Shape, edit: Edit): void => {
  for (const { column, input } of shape.links) {
    const from = [...(column.relationFromFields ?? [])]
    const text = edit.values[input]
    if (from.length < 2 || text === undefined) continue
    delete edit.values[input]
    const key =
      text === null
        ? pointingTo(column, {})
        : readKey(tableOf(scope, shape.model), from, String(text))
    if (key) Object.assign(edit.values, key)
    else notFound(shape, edit, input)
  }
}

/** Gives a new row the caller's team, if they have just one to put it in. */
const fillTeam = async (scope: Scope, shape: Shape, edits: Edit[]) => {
  const { model } = shape
  const tie = scope.policy.tieOf(model)
  const [relation, further] = tie?.path ?? []
  if (!tie || !relation || further || relation === shape.parent) return
  const lacking = edits.filter((edit) => !keyBehind(relation, resultOf(edit)))
  if (lacking.length === 0) return

  const team = scope.policy.target(relation)
  const known = await knowingTeams(scope, model)
  const demand = demandFor(known, model, { relation, isNew: true })
  if (demand === true && !relation.isRequired) return
  const [only, another] = await tableOf(scope, team).findMany({
    where: toWhere(team, allOf(demand, conditionFor(known, team, 'pick'))),
    select: selecting(relation.relationToFields ?? []),
    take: 2,
  })

  const field = inputOf(relation)
  for (const edit of lacking) {
    const own = edit.team ? { [tie.team.key]: edit.team } : !another && only
    if (own && !edit.stored)
      Object.assign(edit.values, pointingTo(relation, own))
    else if (isInput(shape, field))
      edit.fail(field, requiredMessage(labelOf(shape, field)), 'invalid_type')
  }
}

interface Pointer {
  edit: Edit
  field: string
  key: Row
}

/** Fails each pointer whose row does not meet the condition for its edit. Gives those that pass. */
const sift = async (
  scope: Scope,
  target: Model,
  {
    pointers,
    condition,
    fail,
  }: {
    pointers: Pointer[]
    condition: (edit: Edit) => Condition
    fail: (pointer: Pointer) => void
  }
): Promise<Pointer[]> => {
  const passed: Pointer[] = []
  const alike = groupBy(pointers, ({ edit }) => `${!edit.stored} ${edit.team}`)
  for (const group of Object.values(alike)) {
    const met = await meeting(scope, target, {
      keys: group.map(({ key }) => key),
      condition: condition(group[0].edit),
    })
    for (const pointer of group) {
      if (met.has(textOfKey(pointer.key))) passed.push(pointer)
      else fail(pointer)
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
  shape: Shape,
  { relation, edits }: { relation: Column; edits: Edit[] }
): Promise<void> => {
  const { model } = shape
  const target = scope.policy.target(relation)
  const field = inputOf(relation)
  const isPerson = relation === scope.policy.membershipOf(model)?.person

  const seen = await sift(scope, target, {
    pointers: edits.flatMap((edit) => {
      const key = keyBehind(relation, resultOf(edit))
      if (!key) return []
      if (target !== model || !isKeyOf(key, edit.stored))
        return { edit, field, key }
      edit.fail(
        field,
        phrase('{label} cannot be this record itself', {
          label: labelOf(shape, field),
        }),
        'custom'
      )
      return []
    }),
    condition: ({ team }) =>
      visibleTo(scope, target, { model, team: isPerson ? undefined : team }),
    fail: ({ edit }) => notFound(shape, edit, field),
  })
  if (seen.length === 0) return
  const asks = [true, false].map((isNew) =>
    demandFor(scope, model, { relation, isNew })
  )
  await sift(scope, target, {
    pointers: asks.some((each) => each !== true) ? seen : [],
    condition: ({ stored }) => asks[stored ? 1 : 0],
    fail: ({ edit }) =>
      edit.fail(
        field,
        phrase('You are not allowed to choose this {noun}', {
          noun: asNoun(labelOf(shape, field)),
        }),
        'forbidden'
      ),
  })
}

/** Sets each edit's team, and gives the edits that take a row to another. */
const placeInTeams = async (
  scope: Scope,
  shape: Shape,
  edits: Edit[]
): Promise<Edit[]> => {
  const { model } = shape
  const tie = scope.policy.tieOf(model)
  const [relation] = tie?.path ?? []
  if (!tie || (relation && relation === shape.parent)) return []
  if (!relation) {
    for (const edit of edits) edit.team = edit.stored?.[tie.team.key] ?? null
    return []
  }

  const open = edits.filter(({ hasFailed }) => !hasFailed)
  const rows = open.flatMap((edit) => [resultOf(edit), edit.stored ?? {}])
  const keys = rows.flatMap<Row>((row) => keyBehind(relation, row) ?? [])
  const teamOf = await teamsAlong(scope, tie, keys)
  const moved: Edit[] = []
  for (const edit of open) {
    const { stored } = edit
    const key = keyBehind(relation, resultOf(edit))
    // Where the schema has refused the key, the team is not known.
    if (key || !relation.isRequired) edit.team = teamOf(key)
    if (!stored) continue
    const before = teamOf(keyBehind(relation, stored))
    if (addressOf(edit.team) === addressOf(before)) continue

    moved.push(edit)
    const field = inputOf(relation)
    const label = labelOf(shape, field)
    const removable = await meeting(scope, model, {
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
    }
  }
  return moved
}

/** The keys that an edit adds to a many-to-many. */
const checkLinks = async (scope: Scope, shape: Shape, edits: Edit[]) => {
  for (const link of shape.links.filter(({ column }) => column.isList)) {
    const field = link.input
    const pointers = edits.flatMap((edit) => {
      const had = new Set(linkedKeys(link, edit.stored ?? {}).map(textOfKey))
      return ((edit.values[field] ?? []) as unknown[])
        .filter((value) => value !== undefined && !had.has(addressOf(value)))
        .map((value) => ({ edit, field, key: { [link.key[0]]: value } }))
    })
    await sift(scope, link.model, {
      pointers,
      condition: ({ team }) =>
        visibleTo(scope, link.model, { model: shape.model, team }),
      fail: ({ edit }) => notFound(shape, edit, field),
    })
  }
}

/** A pointer that stays as it is stored is not judged again, unless its row changes team. */
export const checkPointers = async (
  scope: Scope,
  shape: Shape,
  edits: Edit[]
): Promise<void> => {
  const { model } = shape
  const { tieOf, target, login } = scope.policy
  for (const edit of edits) spreadKeys(scope, shape, edit)
  await fillTeam(scope, shape, edits)

  const changes = new Map(
    edits.map((edit) => [edit, changedIn(model, edit.values, edit.stored)])
  )
  const touches = (edit: Edit, { relationFromFields = [] }: Column): boolean =>
    relationFromFields.some((name) => changes.get(edit)?.includes(name))
  const relations = belongsTo(model).filter((each) => each !== shape.parent)
  const first = relations.find((each) => each === tieOf(model)?.path[0])

  if (first) {
    const own = edits.filter((edit) => touches(edit, first))
    await checkRelation(scope, shape, { relation: first, edits: own })
  }
  const moved = await placeInTeams(scope, shape, edits)
  for (const relation of relations.filter((each) => each !== first)) {
    // An author stays on record, in whichever team.
    const isRecord =
      target(relation) === login && !isInput(shape, inputOf(relation))
    const own = edits.filter(
      (edit) => touches(edit, relation) || (moved.includes(edit) && !isRecord)
    )
    await checkRelation(scope, shape, { relation, edits: own })
  }
  await checkLinks(scope, shape, edits)
}
