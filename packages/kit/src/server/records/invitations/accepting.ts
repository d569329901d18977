// The invited person's side. It takes both the link and a login under its address.

import { keyColumnsOf, type Column, type Model } from '../../../datamodel'
import type { InvitationOffer, JoinedTeam } from '../../../protocol/invitation'
import { ROOT } from '../../../rules'
import { phrase } from '../../../rules/language'
import {
  counts,
  isCaller,
  isLive,
  leadsToCaller,
  teamsOf,
} from '../../access/compile'
import { allOf, through, toWhere } from '../../access/conditions'
import { modelNamed, type Team } from '../../access/policy'
import { outranks } from '../../access/ranks'
import { runAs } from '../../access/runAs'
import { exists, tableOf } from '../../access/scope'
import { join, lockTeams } from '../../access/teams'
import { notAllowed, ZodValidationError } from '../../errors'
import { pointingTo, readKey } from '../../prisma/keys'
import { transaction, type Row } from '../../prisma/table'
import type { Context } from '../context'
import { toColumns } from '../mutations/rows'
import { beforeCreate, createAll } from '../mutations/writes'
import type { Service } from '../service'

import {
  endLinks,
  idOf,
  linksIn,
  stillOpen,
  type InvitationLink,
} from './links'

const refusal = (message: string, code: string): Error =>
  new ZodValidationError([{ field: ROOT, message, code }])

const spent = (): Error =>
  refusal(
    phrase('This link has expired or has been used. Ask for a new one'),
    'invalid_token'
  )

/** A link is worth no more than its inviter's standing is now. */
const openInvitation = async (context: Context, token: string) => {
  const { policy } = context
  const link = (await linksIn(context).findFirst({
    where: { id: idOf(token), ...stillOpen() },
  })) as InvitationLink | null
  const model = link && modelNamed(policy.datamodel, link.model)
  const team = model && policy.teamAt(model)
  if (!link || !team) return undefined

  const keyOf = (of: Model, text: string) =>
    readKey(tableOf(context, of), keyColumnsOf(of), text)
  const [key, inviter] = [
    keyOf(team.model, link.teamKey),
    keyOf(team.login, link.inviterKey),
  ]
  const values: Row = JSON.parse(link.values)
  const theirs = { policy, client: context.client, user: inviter }
  const stands =
    key &&
    inviter &&
    (await exists(
      theirs,
      team.model,
      allOf(key, teamsOf(theirs, team, false))
    )) &&
    !(await outranks(theirs, team, {
      key,
      role: values[team.ranks?.column ?? ''],
    }))
  if (!stands) return undefined

  const me = await tableOf(context, team.login).findFirst({
    where: toWhere(team.login, isCaller(context, team.login)),
  })
  const isYours = String(me?.[link.emailColumn]).toLowerCase() === link.email
  return { link, team, key, inviter, values, me: isYours ? me : null }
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
        email: link.email,
        isLoggedIn: Boolean(context.user),
        isYours: Boolean(me),
      }
    : null
}

type Accepted = NonNullable<Awaited<ReturnType<typeof openInvitation>>> & {
  me: Row
  row: Row
}

/** Through the memberships' own service, so that its hooks run, as the inviter's. Someone who is in already stays as they are. */
const addMembership = async (
  service: Service,
  { team, key, inviter, values, me, row }: Accepted
): Promise<void> => {
  const { members, person, active } = team as Required<Team>
  const { context } = service
  const own = allOf(through(members.back, key), leadsToCaller(context, person))
  if (await exists(context, members.model, allOf(own, counts(context, team))))
    return

  const inForce = Object.fromEntries(
    Object.entries(active ?? {}).filter(
      ([, value]) => typeof value !== 'object'
    )
  )
  const data = {
    ...inForce,
    ...values,
    ...pointingTo(members.back, row),
    ...pointingTo(person as Column, me),
  }
  const { softDelete } = context.policy.ruleOf(members.model)
  // One that has ended, or was never in force, would be in the way of a new one.
  const { count } = await tableOf(context, members.model).updateMany({
    where: toWhere(members.model, own),
    data: toColumns(context, members.model, {
      ...data,
      ...(softDelete && { [softDelete]: null }),
    }),
  })
  if (count > 0) return
  await runAs(inviter, async () => {
    const system = {
      ...service,
      context: { ...context, user: undefined, isSystem: true },
    }
    await createAll(system, {
      values: [await beforeCreate(system, data)],
      isRead: false,
    })
  })
}

export const accept = async (
  own: Context,
  token: string,
  serviceOf: (model: Model) => Service
): Promise<JoinedTeam> => {
  if (!own.user) throw notAllowed()
  const write = transaction(own.client, async (client) => {
    const context = { ...own, client }
    const first = await openInvitation(context, token)
    if (first) await lockTeams(context, first.team, [first.key])
    // Again, now that nobody can change the team's people.
    const invitation = first && (await openInvitation(context, token))
    if (!invitation) throw spent()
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
      throw spent()

    if (team.person)
      await addMembership(
        { ...serviceOf(team.members.model), context },
        { ...invitation, me, row }
      )
    else if (
      !(await exists(
        context,
        team.login,
        allOf(isCaller(context, team.login), through(team.members.back, key))
      )) &&
      !(await join(context, team, { row, person: me, data: values }))
    )
      throw refusal(
        phrase('Leave your team before you join another'),
        'server_check'
      )
    return { model: link.model, id: link.teamKey }
  })
  return own.helpers.withFieldErrors(write)
}
