// The kit is built before the app's Prisma client is generated, so it states what it needs of that.

import * as client from '@prisma/client'

interface Generated {
  DbNull: unknown
  prismaVersion: { client: string }
  PrismaClientKnownRequestError: new (
    message: string,
    details: { code: string; clientVersion: string }
  ) => Error
}

export const { Prisma } = client as unknown as { Prisma: Generated }
