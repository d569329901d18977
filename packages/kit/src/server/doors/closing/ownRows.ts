// The rows that go with an account: those that were nobody else's, unless a row that stays needs them.

import {
  columnOf,
  keyColumnsOf,
  type Column,
  type Model,
} from '../../../datamodel'
import { isSecret } from '../../../datamodel/secrets'
import { foreignKeysTo, isLoginTable, UNLINKING } from '../../access/cascade'
import { isCaller, leadsToCaller } from '../../access/compile'
import { allOf, through, type Condition } from '../../access/conditions'
import type { Policy } from '../../access/policy'
import { grantsOf } from '../../access/rule'
import { keysWhere } from '../../access/scope'
import type { Context } from '../../models/context'
import { amongKeys, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'

import type { Fate } from './teams'

/** By model, and by the text of each key. */
export type Rows = Map<Model, Map<string, Row>>

/** What a foreign key does that cannot just be emptied. */
export const HOLDING = ['Cascade', 'Restrict', 'NoAction']

export interface Ownership {
  model: Model
  /** The relation to their person, or the column with that person's id. */
  column: Column
  /** Only while this relation to a team is empty. */
  unless?: Column
}

/** The ways in which a row is one person's alone: only they change it, and in a team only they read it. */
export const ownershipsIn = (policy: Policy): Ownership[] =>
  policy.ruled.flatMap((model) => {
    const rule = policy.ruleOf(model)
    const [toTeam] = policy.teamPathOf(model)?.path ?? []
    const writers = [...grantsOf(rule, 'update'), ...grantsOf(rule, 'delete')]
    return [...new Set(writers.flatMap(({ own }) => own ?? []))].flatMap(
      (name) => {
        const column = columnOf(model, name) as Column
        const others = grantsOf(rule, toTeam ? 'read' : 'update').filter(
          ({ own, role }) => own !== name && !role
        )
        if (column.isList || policy.teamAt(model)) return []
        if (others.length === 0) return { model, column }
        const isTeams = others.every(({ colleagues }) => colleagues)
        return isTeams && toTeam && !toTeam.isRequired
          ? { model, column, unless: toTeam }
          : []
      }
    )
  })

/** Whether the rows behind a foreign key are a part of the row that it points to. */
export const isPartOf = (
  policy: Policy,
  [model, relation]: [Model, Column]
): boolean => {
  const followed = policy.followed(model)
  const isCascade = relation.relationOnDelete === 'Cascade'
  // With another parent it may live on, but not outside its team.
  const isLost =
    relation.isRequired ||
    isCascade ||
    followed.length === 1 ||
    Boolean(policy.teamPathOf(policy.target(relation)))
  if (policy.ruled.includes(model)) return followed.includes(relation) && isLost
  // With no rule, nothing says that a user's rows are theirs alone, unless they are credentials.
  return policy.target(relation) === policy.login
    ? isLoginTable(policy, model) || model.fields.some(isSecret)
    : isCascade
}

export const keysIn = (rows: Rows, model: Model): Row[] => [
  ...(rows.get(model)?.values() ?? []),
]

/** The rows that refer to one of `keys` by this foreign key, and are not among `rows`. */
export const referringTo = async (
  context: Context,
  [model, relation]: [Model, Column],
  { keys, rows }: { keys: Row[]; rows: Rows }
): Promise<Row[]> => {
  const found: Row[] = []
  for (const among of keyColumnsOf(model)[0] ? amongKeys(keys) : [])
    for (const key of await keysWhere(context, model, {
      condition: through(relation, among),
    }))
      if (!rows.get(model)?.has(textOfKey(key))) found.push(key)
  return found
}

/** Takes out each row that one which stays cannot do without. A user stays for any such row, which shows their name. */
const spare = async (context: Context, rows: Rows): Promise<void> => {
  const { login, back } = context.policy
  for (const [model, own] of rows) {
    const actions = model === login ? [...HOLDING, ...UNLINKING] : HOLDING
    for (const pair of foreignKeysTo(context, model, actions)) {
      const keys = keysIn(rows, model)
      const staying = await referringTo(context, pair, { keys, rows })
      const before = own.size
      for (const among of amongKeys(staying))
        for (const key of await keysWhere(context, model, {
          condition: through(back(pair[1]), among),
        }))
          own.delete(textOfKey(key))
      if (own.size < before) return spare(context, rows)
    }
  }
}

/** The user's own row is among them if nothing that stays refers to it. */
export const rowsGoingWith = async (
  context: Context,
  fates: Fate[]
): Promise<Rows> => {
  const { policy } = context
  const login = policy.login as Model
  const rows: Rows = new Map()

  const add = async (model: Model, keys: Row[]): Promise<void> => {
    if (keys.length === 0) return
    const own = rows.get(model) ?? new Map<string, Row>()
    for (const key of keys) own.set(textOfKey(key), key)
    rows.set(model, own)
    for (const pair of foreignKeysTo(context, model, [
      ...HOLDING,
      ...UNLINKING,
    ]))
      if (isPartOf(policy, pair))
        await add(pair[0], await referringTo(context, pair, { keys, rows }))
  }
  const addWhere = async (model: Model, condition: Condition) =>
    add(model, await keysWhere(context, model, { condition }))

  for (const { team, key, fate } of fates)
    if (fate === 'ended') await add(team.model, [key])
  for (const { members, person } of policy.teams)
    if (members && person && !person.isList)
      await addWhere(members.model, leadsToCaller(context, person))
  for (const { model, column, unless } of ownershipsIn(policy))
    await addWhere(
      model,
      allOf(leadsToCaller(context, column), !unless || { [unless.name]: null })
    )
  await addWhere(login, isCaller(context, login))
  await spare(context, rows)
  return rows
}
