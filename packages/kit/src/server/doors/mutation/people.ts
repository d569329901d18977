// For a team with no model of memberships: its people are written on their own rows, or as links.

import { keyColumnsOf } from '../../../datamodel'
import { phrase } from '../../../rules/language'
import { conditionFor, isCaller, teamsOf } from '../../access/compile'
import { allOf, through, toWhere } from '../../access/conditions'
import type { Team } from '../../access/policy'
import { outranks, requireRank } from '../../access/ranks'
import { exists, tableOf } from '../../access/scope'
import { join, keepingManagers } from '../../access/teams'
import { watchLinks, withoutGain } from '../../access/widening'
import { notAllowed, NotFoundError, ZodValidationError } from '../../errors'
import { keyIn, pointingTo, readKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { NOBODY, personWith } from '../checks/memberships'
import type { Context } from '../context'
import type { Id, Service } from '../service'

import { inTransaction, keyOrThrow } from './writes'

interface Place {
  context: Context
  team: Team & Required<Pick<Team, 'members'>>
  row: Row
  isManager: boolean
}

const changePeople = async (
  service: Service,
  id: Id,
  change: (place: Place) => Promise<unknown>
): Promise<boolean> => {
  const { model } = service.spec
  const team = service.context.policy.teamAt(model)
  const members = team?.members
  if (!team || !members || team.person)
    throw new TypeError(
      `${model.name} is no team whose people are its own relation.`
    )
  const keys = [keyOrThrow(service, id)]

  await inTransaction(service, ({ context }) =>
    keepingManagers(context, { team, keys }, async () => {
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
      const watches = watchLinks(context, members.column, { keys, fields: [] })
      await withoutGain(context, watches, () =>
        change({ context, row, isManager, team: { ...team, members } })
      )
    })
  )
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

/** Adds a person by email, or with invitations only changes one who is in. The input's other fields, such as a role, go on the person's row. */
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
    if (isIn) await requireNotAbove({ context, team, row }, person)
    if (isIn || !team.invitations) {
      await requireRank(context, team, { key, values: data })
      if (person && (await join(context, team, { row, person, data }))) return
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
    await requireNotAbove(
      { context, team, row },
      (await people.findFirst({ where })) as Row
    )

    const data = back.isList
      ? { [back.name]: { disconnect: keyIn(model, row) } }
      : pointingTo(back, {})
    await people.update({ where, data })
  })
