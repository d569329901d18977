// What becomes of each team when one of its people closes their account.

import sortBy from 'lodash/sortBy.js'

import {
  conditionFor,
  counts,
  isCaller,
  leadsToCaller,
  peopleIn,
  teamsOf,
} from '../../access/compile'
import { allOf, through, toWhere, written } from '../../access/conditions'
import type { Team } from '../../access/policy'
import { placeOfRole } from '../../access/ranks'
import { exists, keysWhere, tableOf } from '../../access/scope'
import type { Context } from '../../models/context'
import { keyBehind, keyIn, rowKeyOf, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { namesOf } from '../../reads/names'
import { teamNamed } from '../../reads/teams'
import { lockRows } from '../../write/locks'

export interface Fate {
  team: Team
  key: Row
  name: string
  fate: 'left' | 'ended' | 'handedOver' | 'unmanaged'
  /** The key of its next owner. */
  heir?: Row
}

/** The key of the highest of the team's other managers. */
const otherManager = async (
  context: Context,
  team: Team,
  key: Row
): Promise<Row | undefined> => {
  const { members, person, login, managers, ranks } = team
  if (!members) return undefined
  const rows = await tableOf(context, members.model).findMany({
    where: toWhere(
      members.model,
      allOf(
        through(members.back, key),
        counts(context, team),
        written(managers)
      )
    ),
  })
  const me = rowKeyOf(login, context.user as Row)
  return sortBy(rows, (row) => ranks && placeOfRole(ranks, row[ranks.column]))
    .map((row) => (person ? keyBehind(person, row) : keyIn(login, row)))
    .find((each) => each && textOfKey(each) !== me)
}

const fateOf = async (
  context: Context,
  team: Team,
  key: Row
): Promise<Pick<Fate, 'fate' | 'heir'>> => {
  const { model, login, owner } = team
  const holds = (condition: Parameters<typeof exists>[2]) =>
    exists(context, model, allOf(key, condition))
  const others = allOf(peopleIn(context, team, key), {
    NOT: toWhere(login, isCaller(context, login)),
  })
  if (!(await exists(context, login, others)))
    return {
      fate: (await holds(conditionFor(context, model, 'delete')))
        ? 'ended'
        : 'left',
    }

  const isOwner = owner && (await holds(leadsToCaller(context, owner)))
  const hasOtherOwner = owner && !isOwner && (await holds(through(owner, true)))
  if (hasOtherOwner || !(await holds(teamsOf(context, team, false))))
    return { fate: 'left' }
  const heir = await otherManager(context, team, key)
  return { heir, fate: !heir ? 'unmanaged' : isOwner ? 'handedOver' : 'left' }
}

/** Inside a transaction, nobody can join or leave these teams until it ends. A tenant is its admins' to manage. */
export const fatesOfTeams = async (context: Context): Promise<Fate[]> => {
  const fates: Fate[] = []
  for (const team of context.policy.teams) {
    const { model, person } = team
    if (person?.isList) continue
    const condition = teamsOf(context, team, true)
    const keys = await keysWhere(context, model, { condition })
    if (context.transaction)
      await lockRows(context, model, { keys, mode: 'write' })
    const named = teamNamed(model, context.definitions.of(model))
    const nameOf = await namesOf(context, named, keys.map(textOfKey))
    for (const key of keys) {
      const name = nameOf(textOfKey(key)).label
      fates.push({ team, key, name, ...(await fateOf(context, team, key)) })
    }
  }
  return sortBy(fates, 'name')
}
