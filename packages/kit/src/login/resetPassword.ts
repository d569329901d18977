// dbAuth's two flows, with each of their writes made one transaction.

import { randomBytes, randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'

import type { Member } from '@prisma/client'
import type { APIGatewayProxyEvent, Context } from 'aws-lambda'

import { hashToken } from '@redwoodjs/auth-dbauth-api'

import { ROOT, say } from '../../../../api/src/lib/common/zod'
import { db } from '../../../../api/src/lib/db'
import { env } from '../../../../api/src/lib/env'
import { forSender, isMailOn } from '../mail/outbox'
import { lockRow, ZodValidationError } from '../../../../api/src/lib/zodValidation'

import { isLockedOut, runDbAuth } from './dbAuth'
import { findByEmail } from './findByEmail'

const HOUR_MS = 3_600_000
const LINKS_AN_HOUR = 3
/** Longer than the work takes, so that its time does not tell whether an address is known. */
const REPLY_MS = 400
const EVENT = 'password reset '

export const isResetOn = (): boolean => isMailOn() && Boolean(env.APP_URL)

/** Stores the token and its email together, unless the member has had enough of them. */
const sendLink = (id: string, token: string): Promise<void> =>
  db.$transaction(async (tx) => {
    const { email: recipient } = await tx.member.update(lockRow({ id }))
    const lately = await tx.outboxMessage.count({
      where: {
        recipient,
        eventId: { startsWith: EVENT },
        createdAt: { gt: new Date(Date.now() - HOUR_MS) },
      },
    })
    if (lately >= LINKS_AN_HOUR) return

    const expiresAt = new Date(Date.now() + HOUR_MS)
    await tx.member.update({
      where: { id },
      data: { resetToken: hashToken(token), resetTokenExpiresAt: expiresAt },
    })
    await tx.outboxMessage.create({
      data: {
        ...{ recipient, expiresAt, ...forSender() },
        eventId: EVENT + randomUUID(),
        channel: 'email',
        subject: say('Reset your password'),
        body: [
          say(
            'Open this link to choose a new password. It works once, for an hour.'
          ),
          // A browser sends what follows # to no server, and so to no log.
          `${env.APP_URL}/reset-password#${token}`,
          say('If you did not ask for it, you need do nothing.'),
        ].join('\n\n'),
      },
    })
  })

/** Sends a link if the address is a member's. Nothing in its result or its time says whether it is. */
export const forgotPassword = async (
  event: APIGatewayProxyEvent,
  context: Context
): Promise<void> => {
  const pause = sleep(REPLY_MS)
  let member = null as Member | null
  let token = ''
  await runDbAuth(event, {
    context,
    flow: {
      queries: {
        findUnique: async ({ where }: { where: { email: string } }) =>
          (member = await findByEmail(where.email)),
        update: async () => member,
      },
      options: {
        forgotPassword: {
          expires: HOUR_MS / 1000,
          handler(_member, own) {
            // dbAuth's own has 48 random bits, few enough to find from a copy of its hash.
            token = own + randomBytes(24).toString('base64url')
            return {}
          },
        },
      },
    },
  })
  if (member && token && !isLockedOut(member)) await sendLink(member.id, token)
  await pause
}

const spent = (): Error =>
  new ZodValidationError([
    {
      field: ROOT,
      message: say('This link has expired or has been used. Ask for a new one'),
      code: 'invalid_token',
    },
  ])

/** Sets the password of the link's member, and ends every session of theirs. */
export const resetPassword = async (
  event: APIGatewayProxyEvent,
  context: Context
) => {
  let member: Member | null = null
  const usable = (resetToken: string | null) => ({
    resetToken,
    resetTokenExpiresAt: { gt: new Date() },
  })

  const setPassword = ({ id, resetToken }: Member, hashedPassword: string) =>
    db.$transaction(async (tx) => {
      // By the token, so that of two uses at once only one counts.
      const { count } = await tx.member.updateMany({
        where: { id, ...usable(resetToken) },
        data: { hashedPassword, resetToken: null, resetTokenExpiresAt: null },
      })
      if (count === 0) throw spent()
      await tx.memberSession.deleteMany({ where: { memberId: id } })
    })

  return runDbAuth(event, {
    context,
    flow: {
      queries: {
        // dbAuth itself would allow a token twice its time.
        async findFirst({ where }: { where: { resetToken: string } }) {
          member = await db.member.findFirst({
            where: usable(where.resetToken),
          })
          if (!member) throw spent()
          return member
        },
        // Its second write, which clears the token, has nothing left to do.
        async update({ data }: { data: { hashedPassword?: string } }) {
          if (member && data.hashedPassword)
            await setPassword(member, data.hashedPassword)
          return member
        },
      },
      options: {
        forgotPassword: { expires: HOUR_MS / 1000, handler: () => ({}) },
        // Nobody is logged in by it.
        resetPassword: { allowReusedPassword: true, handler: () => false },
      },
    },
  })
}
