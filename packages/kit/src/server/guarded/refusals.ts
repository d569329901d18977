import { NotFoundError } from '../errors'

/** For what the rules cannot be held to. It is the developer's to read, not the user's. */
export const cannotJudge = (what: string): TypeError =>
  new TypeError(
    `guardedDb cannot hold ${what} to the access rules, so it refuses it. Write it another way, or use db and check access yourself.`
  )

/** NOT_FOUND for the client, with Prisma's own code for a service that catches it. */
export const noSuchRow = (): Error =>
  Object.assign(new NotFoundError(), { code: 'P2025' })
