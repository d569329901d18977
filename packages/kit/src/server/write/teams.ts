// What a write keeps true of every team, whatever its rules say.

import uniqBy from 'lodash/uniqBy.js'

import type { Column, Model } from '../../datamodel'
import { phrase } from '../../rules/language'
import { counts, isCaller, isLive } from '../access/compile'
import { allOf, anyOf, through, toWhere, written } from '../access/conditions'
import { endLinksOfMembers } from '../access/invitationLinks'
import type { Team } from '../access/policy'
import { exists, keysWhere, tableOf } from '../access/scope'
import { refusal } from '../errors'
import { asSystem, type Context } from '../models/context'
import { keysFieldOf } from '../models/everyColumn'
import { serviceOf, type Service } from '../models/service'
import {
  amongKeys,
  keyBehind,
  keyIn,
  pointingTo,
  textOfKey,
} from '../prisma/keys'
import type { Row } from '../prisma/table'

import type { Change, Run, Write } from './change'
import { lockRows } from './locks'
import { storedLinks } from './store/links'

interface Placing {
  /** The team's row. */
  row: Row
  person: Row
  /** For a person who is in, such as their role. Without it, they leave. */
  values?: Row
  /** What to say if their one team is another. */
  ifTaken?: string
}

/** For a team with no model of memberships: the change of a user's own row. */
export const placing = (
  context: Context,
  { members, login, model }: Team,
  { row, person, values, ifTaken = '' }: Placing
): Write => {
  const { back } = members as NonNullable<Team['members']>
  const service = serviceOf(asSystem(context), login)
  const key = keyIn(model, row)
  const input = async ({ stored = {} }: Change): Promise<Row> => {
    if (back.isList) {
      const own = textOfKey(key)
      const had = await storedLinks(service.context, back, stored)
      const others = had.filter((each) => textOfKey({ each }) !== own)
      const keys = values ? [...others, ...Object.values(key)] : others
      return { [keysFieldOf(service.spec, back)]: keys }
    }
    const [theirs, wanted] = [stored, pointingTo(back, row)].map((each) =>
      textOfKey(keyBehind(back, each) ?? {})
    )
    if (theirs && theirs !== wanted) throw refusal(ifTaken)
    return { ...values, ...pointingTo(back, values ? row : {}) }
  }
  return {
    service,
    action: 'update',
    target: { keys: [keyIn(login, person)] },
    isChecked: true,
    changesFor: (rows) => rows.map((stored) => ({ stored, input })),
  }
}

/** Makes the user the first member of the teams that they have just created. */
export const addFounders = async (
  { context, spec }: Service,
  changes: Change[],
  run: Run
): Promise<unknown> => {
  const team = context.policy.teamAt(spec.model)
  if (!team?.members || context.isSystem) return
  const { members, person, login, founder } = team
  // Its owner is in it as that.
  if (person?.isList || (team.owner && person && !founder)) return
  const me = await tableOf(context, login).findFirst({
    where: toWhere(login, isCaller(context, login)),
  })
  if (!me) throw refusal(phrase('Log in to do this'))

  const rows = changes.map(({ row }) => row as Row)
  if (person)
    return run({
      service: serviceOf(asSystem(context), members.model),
      ...{ action: 'create', isParsed: true, isChecked: true },
      changesFor: () =>
        rows.map((row) => ({
          input: () => ({
            ...founder,
            ...pointingTo(members.back, row),
            ...pointingTo(person, me),
          }),
        })),
    })
  const ifTaken = phrase('Leave your team before you create another')
  const values = { ...founder }
  for (const row of rows)
    await run(placing(context, team, { row, person: me, values, ifTaken }))
}

/** Runs a write to these teams' people, and throws if a team has lost its last manager by it. */
const keepingManagers = async <Result>(
  context: Context,
  { team, keys }: { team: Team; keys: Row[] },
  write: () => Promise<Result>
): Promise<Result> => {
  const { model, members, owner, managers } = team
  const isManaged = anyOf(
    owner ? through(owner, true) : false,
    members
      ? through(members.column, allOf(counts(context, team), written(managers)))
      : false
  )
  const managed = (key: Row) => exists(context, model, allOf(key, isManaged))

  await lockRows(context, model, { keys, mode: 'write' })
  for (const key of keys) await endLinksOfMembers(context, team, key)
  const before: Row[] = []
  for (const key of keys) if (await managed(key)) before.push(key)
  const result = await write()
  for (const key of before) {
    const condition = allOf(key, isLive(context, model))
    const remains = await exists(context, model, condition)
    if (remains && !(await managed(key)))
      throw refusal(phrase('The last manager cannot leave or step down'))
  }
  return result
}

/** The teams whose people these rows have a say in. With no model of memberships, that is either end. */
const teamsOfRows = async (
  context: Context,
  team: Team,
  { model, rows }: { model: Model; rows: Row[] }
): Promise<Row[]> => {
  const { back, column } = team.members as { back: Column; column: Column }
  if (context.policy.membershipOf(model) === team)
    return rows.flatMap<Row>((row) => keyBehind(back, row) ?? [])
  if (team.person) return []
  const keys = rows.map((row) => keyIn(model, row))
  if (model === team.model) return keys
  const teams: Row[] = []
  for (const among of model === team.login ? amongKeys(keys) : []) {
    const condition = through(column, among)
    teams.push(...(await keysWhere(context, team.model, { condition })))
  }
  return teams
}

/** Runs a write to these rows, and throws if a team has lost its last manager by it. */
export const keepingTeams = async <Result>(
  context: Context,
  changed: { model: Model; rows: Row[] },
  write: () => Promise<Result>
): Promise<Result> => {
  if (changed.rows.length === 0) return write()
  let work = write
  for (const team of context.policy.teams.filter(({ members }) => members)) {
    const keys = uniqBy(await teamsOfRows(context, team, changed), textOfKey)
    const inner = work
    if (keys.length > 0)
      work = () => keepingManagers(context, { team, keys }, inner)
  }
  return work()
}
