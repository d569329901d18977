// A manager's side. An address is looked for only among the team's people, so nothing can tell whether it has signed up.

import { randomBytes } from 'node:crypto'

import { JOIN_PATH, type PendingInvitation } from '../../../protocol/invitation'
import { phrase } from '../../../rules/language'
import { toWire } from '../../../rules/values'
import { conditionFor, teamsOf } from '../../access/compile'
import { allOf } from '../../access/conditions'
import {
  addressesIn,
  endLinks,
  eventOf,
  idOf,
  linksIn,
  linksTo,
  stillOpen,
  type InvitationLink,
} from '../../access/invitationLinks'
import type { Team } from '../../access/policy'
import { requireRank } from '../../access/ranks'
import { exists } from '../../access/scope'
import {
  refusal,
  notAllowed,
  NotFoundError,
  ZodValidationError,
} from '../../errors'
import type { Context } from '../../models/context'
import {
  inTransaction,
  keyOrThrow,
  type Id,
  type Service,
} from '../../models/service'
import { keyIn, textOfKey } from '../../prisma/keys'
import { tableNamed, type Row } from '../../prisma/table'
import { namesOf } from '../../reads/names'
import { teamNamed } from '../../reads/teams'
import { lockRows } from '../../write/locks'

import { grantOf, roleOf } from './grants'

const HOUR_MS = 3_600_000
const LIFE_MS = 7 * 24 * HOUR_MS
const MOST_AN_HOUR = 30

/** What an invitation needs of the app's `createMail`. */
export interface LinkMailer {
  sendLink(
    client: object,
    message: {
      eventId: string
      recipient: string
      subject: string
      expiresAt: Date
      body: (origin: string) => string
    }
  ): Promise<boolean>
}

/** The team with this address, if the caller manages it. */
const managed = async (service: Service, id: Id) => {
  const {
    context,
    spec: { model },
  } = service
  const team = context.policy.teamAt(model)
  if (!team?.members)
    throw new TypeError(`${model.name} is no team that has people.`)
  const key = keyOrThrow(service, id)
  if (
    !(await exists(
      context,
      model,
      allOf(key, conditionFor(context, model, 'read'))
    ))
  )
    throw new NotFoundError()
  if (
    !(await exists(context, model, allOf(key, teamsOf(context, team, false))))
  )
    throw notAllowed()
  return {
    team,
    key,
    where: linksTo(team, key),
  }
}

/** Gives the caller's key. Withdrawn invitations count too, since their mail has gone. */
const takeTurn = async (context: Context, { login }: Team): Promise<string> => {
  if (!context.user) throw notAllowed()
  const key = keyIn(login, context.user)
  await lockRows(context, login, { keys: [key], mode: 'write' })
  const links = linksIn(context)
  await links.deleteMany({
    where: { inviterKey: textOfKey(key), expiresAt: { lt: new Date() } },
  })
  const lately = await links.count({
    where: {
      inviterKey: textOfKey(key),
      createdAt: { gt: new Date(Date.now() - HOUR_MS) },
    },
  })
  if (lately < MOST_AN_HOUR) return textOfKey(key)
  const message = phrase('You have sent many invitations. Try again in an hour')
  throw refusal(message)
}

/** Gives null if the link has been mailed, and otherwise its path, for the manager to pass on. */
export const invite = (
  service: Service,
  { id, validate, mail }: { id: Id; validate: () => unknown; mail?: LinkMailer }
): Promise<string | null> =>
  inTransaction(service, async (inside) => {
    const {
      context,
      spec: { model },
      options,
    } = inside
    const { team, key, where } = await managed(inside, id)
    const { input = 'email', by = input } = options.person ?? {}
    const { [input]: address, ...values } = (await validate()) as Row
    await requireRank(context, team, { key, values })
    const email = String(address).toLowerCase()
    if (
      (await addressesIn(context, team, { key, column: by })).includes(email)
    ) {
      const message = phrase('This person has been added already')
      throw new ZodValidationError([
        { field: input, message, code: 'not_unique' },
      ])
    }
    const inviterKey = await takeTurn(context, team)

    const nameOf = await namesOf(context, teamNamed(model, options), [
      where.teamKey,
    ])
    const token = randomBytes(32).toString('base64url')
    const link: InvitationLink = {
      ...where,
      id: idOf(token),
      teamName: nameOf(where.teamKey).label,
      email,
      emailColumn: by,
      values: JSON.stringify(toWire(values)),
      inviterKey,
      expiresAt: new Date(Date.now() + LIFE_MS),
    }
    await endLinks(context, { ...where, email: link.email })
    await linksIn(context).create({ data: link })

    const path = `${JOIN_PATH}#${token}`
    const isSent = await mail?.sendLink(context.client, {
      eventId: eventOf(link),
      recipient: link.email,
      expiresAt: link.expiresAt,
      subject: phrase('You have been invited'),
      body: (origin) =>
        [
          phrase(
            'Open this link to join “{name}”. It works once, for a week.',
            { name: link.teamName }
          ),
          origin + path,
          phrase('If you do not want to join, you need do nothing.'),
        ].join('\n\n'),
    })
    return isSent ? null : path
  })

const problemWith = async (
  context: Context,
  team: Team,
  link: InvitationLink
): Promise<string | null> => {
  if (!(await grantOf(context, team, link)))
    return phrase('Its sender can no longer invite. Invite them again')
  const failed = await tableNamed(context.client, 'outboxMessage')?.count({
    where: { eventId: eventOf(link), dueAt: null, failure: { not: null } },
  })
  return failed ? phrase('Its email was refused. Check the address') : null
}

export const pendingInvitations = async (
  service: Service,
  id: Id
): Promise<PendingInvitation[]> => {
  const { team, where } = await managed(service, id)
  const links = (await linksIn(service.context).findMany({
    where: { ...where, ...stillOpen() },
    orderBy: { createdAt: 'desc' },
  })) as unknown as InvitationLink[]
  return Promise.all(
    links.map(async (link) => ({
      id: link.id,
      email: link.email,
      expiresAt: link.expiresAt.toISOString(),
      role: roleOf(link),
      problem: await problemWith(service.context, team, link),
    }))
  )
}

export const withdraw = async (
  service: Service,
  { id, invitationId }: { id: Id; invitationId: string }
): Promise<boolean> => {
  const { where } = await managed(service, id)
  if (
    /^[\da-f]+$/.test(invitationId) &&
    (await endLinks(service.context, { ...where, id: invitationId }))
  )
    return true
  throw new NotFoundError()
}
