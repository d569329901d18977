import { phrase } from '../../../rules/language'
import type { Context } from '../../models/context'

/** For what the rules cannot be held to. It is the developer's to read, not the user's. */
export const cannotJudge = (what: string): TypeError =>
  new TypeError(
    `guardedDb cannot hold ${what} to the access rules, so it refuses it. Write it another way, or use db and check access yourself.`
  )

/** Prisma's own error for a service that catches it, and NOT_FOUND for the client. */
export const noSuchRow = ({ helpers }: Context): Error =>
  Object.assign(
    helpers.withFieldErrors.prismaError(
      'P2025',
      phrase('That record was not found')
    ),
    { extensions: { code: 'NOT_FOUND' } }
  )

/** As Prisma refuses to take a row away from a relation that it must have. */
export const requiredRelation = (
  { helpers }: Context,
  name: string | undefined
): Error =>
  helpers.withFieldErrors.prismaError(
    'P2014',
    `This change would violate the required relation '${name}'.`,
    { relation_name: name }
  )
