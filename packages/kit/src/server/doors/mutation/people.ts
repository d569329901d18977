// For a team with no model of memberships: its people are written on their own rows, or as links.

import { keyColumnsOf } from '../../../datamodel'
import { phrase } from '../../../rules/language'
import { conditionFor, isCaller, teamsOf } from '../../access/compile'
import { allOf, through, toWhere } from '../../access/conditions'
import type { Team } from '../../access/policy'
import { outranks, requireRank } from '../../access/ranks'
import { exists, tableOf } from '../../access/scope'
import { notAllowed, NotFoundError, ZodValidationError } from '../../errors'
import type { Context } from '../../models/context'
import {
  inTransaction,
  keyOrThrow,
  type Id,
  type Service,
} from '../../models/service'
import { keyIn, readKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { NOBODY, personWith } from '../../write/checks/memberships'
import { lockRows } from '../../write/locks'
import { write } from '../../write/sequence'
import { placing } from '../../write/teams'
import { watchLinks, withoutGain } from '../../write/widening'

interface Place {
  context: Context
  team: Team & Required<Pick<Team, 'members'>>
  row: Row
  isManager: boolean
}

/** `whom` gives the person, and their values unless they leave. It throws if the user may not ask for that. */
const changePeople = async (
  service: Service,
  id: Id,
  whom: (place: Place) => Promise<{ person: Row; values?: Row }>
): Promise<boolean> => {
  const { model } = service.spec
  const team = service.context.policy.teamAt(model)
  const members = team?.members
  if (!team || !members || team.person)
    throw new TypeError(
      `${model.name} is no team whose people are its own relation.`
    )
  const keys = [keyOrThrow(service, id)]

  await inTransaction(service, async ({ context }) => {
    await lockRows(context, model, { keys, mode: 'write' })
    const row = await tableOf(context, model).findFirst({
      where: toWhere(
        model,
        allOf(keys[0], conditionFor(context, model, 'read'))
      ),
    })
    if (!row) throw new NotFoundError()
    const isManager = await exists(
      context,
      model,
      allOf(keys[0], teamsOf(context, team, false))
    )
    const asked = await whom({
      context,
      row,
      isManager,
      team: { ...team, members },
    })
    const watches = watchLinks(context, members.column, { keys, fields: [] })
    await withoutGain(context, watches, () =>
      write(placing(context, team, { ...asked, row }))
    )
  })
  return true
}

const requireNotAbove = async (
  { context, team, row }: Omit<Place, 'isManager'>,
  person: Row
): Promise<void> => {
  const role = person[team.ranks?.column ?? '']
  if (await outranks(context, team, { key: keyIn(team.model, row), role }))
    throw notAllowed()
}

/** Changes one who is in, by their email. Others join by invitation. The input's other fields, such as a role, go on the person's row. */
export const setPerson = (
  service: Service,
  { id, validate }: { id: Id; validate: () => unknown }
): Promise<boolean> =>
  changePeople(service, id, async ({ context, team, row, isManager }) => {
    if (!isManager) throw notAllowed()
    const { input = 'email', by = input } = service.options.person ?? {}
    const { [input]: email, ...data } = (await validate()) as Row
    const person = await personWith(context, team, { by, email: String(email) })
    const key = keyIn(team.model, row)
    const isIn =
      person &&
      (await exists(
        context,
        team.login,
        allOf(keyIn(team.login, person), through(team.members.back, key))
      ))
    if (isIn) {
      await requireNotAbove({ context, team, row }, person)
      await requireRank(context, team, { key, values: data })
      return { person, values: data }
    }
    throw new ZodValidationError([
      { field: input, message: phrase(NOBODY), code: 'missing_relation' },
    ])
  })

/** A manager removes anyone, and anyone themselves. */
export const removePerson = (
  service: Service,
  { id, personId }: { id: Id; personId: Id }
): Promise<boolean> =>
  changePeople(service, id, async ({ context, team, row, isManager }) => {
    const {
      login,
      model,
      members: { back },
    } = team
    const people = tableOf(context, login)
    const where = readKey(people, keyColumnsOf(login), String(personId))
    const inTeam = allOf(where ?? false, through(back, keyIn(model, row)))
    if (!(await exists(context, login, inTeam))) throw new NotFoundError()
    const isSelf = await exists(
      context,
      login,
      allOf(inTeam, isCaller(context, login))
    )
    if (!isManager && !isSelf) throw notAllowed()
    const person = (await people.findFirst({ where })) as Row
    await requireNotAbove({ context, team, row }, person)
    return { person }
  })
