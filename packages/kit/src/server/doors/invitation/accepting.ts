// The invited person's side. It takes both the link and a login under its address.

import pickBy from 'lodash/pickBy.js'

import type { InvitationOffer, JoinedTeam } from '../../../protocol/invitation'
import { phrase } from '../../../rules/language'
import {
  isCaller,
  isLive,
  leadsToCaller,
  peopleIn,
  teamsOf,
} from '../../access/compile'
import { allOf, through, toWhere } from '../../access/conditions'
import {
  endLinks,
  eventOf,
  idOf,
  linksIn,
  stillOpen,
  type InvitationLink,
} from '../../access/invitationLinks'
import { modelNamed, type Team } from '../../access/policy'
import { runAs } from '../../access/runAs'
import { exists, tableOf } from '../../access/scope'
import { notAllowed, refusal, spentLink } from '../../errors'
import { asSystem, within, type Context } from '../../models/context'
import { serviceOf } from '../../models/service'
import { pointingTo, readKey } from '../../prisma/keys'
import { tableNamed, type Row } from '../../prisma/table'
import { writing } from '../../prisma/transactions'
import { lockRows } from '../../write/locks'
import { write } from '../../write/sequence'
import { placing } from '../../write/teams'

import { grantOf, roleOf } from './grants'

const openInvitation = async (context: Context, token: string) => {
  const { policy } = context
  const link = (await linksIn(context).findFirst({
    where: { id: idOf(token), ...stillOpen() },
  })) as InvitationLink | null
  const model = link && modelNamed(policy.datamodel, link.model)
  const team = model && policy.teamAt(model)
  const grant = link && team && (await grantOf(context, team, link))
  if (!grant) return undefined

  const me = await tableOf(context, team.login).findFirst({
    where: toWhere(team.login, isCaller(context, team.login)),
  })
  const isYours = String(me?.[link.emailColumn]).toLowerCase() === link.email
  return { link, team, ...grant, me: isYours ? me : null }
}

/** Null for a link that no longer works. */
export const offerOf = async (
  context: Context,
  token: string
): Promise<InvitationOffer | null> => {
  const { link, me } = (await openInvitation(context, token)) ?? {}
  return link
    ? {
        teamName: link.teamName,
        role: roleOf(link),
        email: link.email,
        isLoggedIn: Boolean(context.user),
        isYours: Boolean(me),
      }
    : null
}

/** The team of a link that is no longer open, for someone who is in it. */
const joinedBefore = async (
  context: Context,
  token: string
): Promise<JoinedTeam> => {
  const link = (await linksIn(context).findFirst({
    where: { id: idOf(token) },
  })) as InvitationLink | null
  const model = link && modelNamed(context.policy.datamodel, link.model)
  const team = model && context.policy.teamAt(model)
  if (!link || !team) throw spentLink()
  const key = readKey(tableOf(context, model), [team.key], link.teamKey)
  const isIn = allOf(key ?? false, teamsOf(context, team, true))
  if (!(await exists(context, model, isIn))) throw spentLink()
  return { model: link.model, id: link.teamKey }
}

type Accepted = NonNullable<Awaited<ReturnType<typeof openInvitation>>> & {
  me: Row
  row: Row
}

/** Its hooks run as the inviter's. One that has ended, or was never in force, would be in the way of a new one, and is renewed. */
const addMembership = async (
  context: Context,
  { team, key, inviter, values, me, row }: Accepted
): Promise<unknown> => {
  const { members, person, active } = team as Required<Team>
  const own = allOf(through(members.back, key), leadsToCaller(context, person))
  const { softDelete } = context.policy.ruleOf(members.model)
  const input = (): Row => ({
    ...pickBy(active, (value) => typeof value !== 'object'),
    ...values,
    ...pointingTo(members.back, row),
    ...pointingTo(person, me),
    ...(softDelete && { [softDelete]: null }),
  })
  const service = serviceOf(asSystem(context), members.model)
  const isRenewed = await exists(context, members.model, own)
  return runAs(inviter, () =>
    write({
      service,
      isChecked: true,
      action: isRenewed ? 'update' : 'create',
      target: isRenewed ? { within: own } : undefined,
      changesFor: (rows) =>
        isRenewed ? rows.map((stored) => ({ stored, input })) : [{ input }],
    })
  )
}

/** A link that was mailed has shown that the address is its holder's. One that a manager passed on has not. */
const confirmAddress = async (
  { client }: Context,
  link: InvitationLink
): Promise<void> => {
  const where = { eventId: eventOf(link) }
  if (await tableNamed(client, 'outboxMessage')?.count({ where }))
    await tableNamed(client, 'emailLink')?.deleteMany({
      where: { email: link.email, userKey: null },
    })
}

export const accept = async (
  own: Context,
  token: string
): Promise<JoinedTeam> => {
  if (!own.user) throw notAllowed()
  const written = writing(own.db, async (transaction) => {
    const context = within({ ...own, door: 'invitation' }, transaction)
    const first = await openInvitation(context, token)
    if (first)
      await lockRows(context, first.team.model, {
        keys: [first.key],
        mode: 'write',
      })
    // Again, now that nobody can change the team's people.
    const invitation = first && (await openInvitation(context, token))
    if (!invitation) return joinedBefore(context, token)
    const { link, team, key, values, me } = invitation
    if (!me)
      throw refusal(
        phrase('This invitation is for {email}', { email: link.email }),
        'forbidden'
      )
    const row = await tableOf(context, team.model).findFirst({
      where: toWhere(team.model, allOf(key, isLive(context, team.model))),
    })
    if (!row || !team.members || !(await endLinks(context, { id: link.id })))
      throw spentLink()

    const isIn = allOf(
      isCaller(context, team.login),
      peopleIn(context, team, key)
    )
    if (await exists(context, team.login, isIn))
      throw refusal(phrase('This person has been added already'), 'not_unique')

    await confirmAddress(context, link)
    if (team.person) await addMembership(context, { ...invitation, me, row })
    else {
      const ifTaken = phrase('Leave your team before you join another')
      await write(placing(context, team, { row, person: me, values, ifTaken }))
    }
    return { model: link.model, id: link.teamKey }
  })
  return own.helpers.withFieldErrors(written)
}
