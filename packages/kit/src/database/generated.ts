// The kit is built before the app's Prisma client is generated, so it states what it needs of that.

interface Generated {
  DbNull: unknown
  prismaVersion: { client: string }
  PrismaClientKnownRequestError: new (
    message: string,
    details: { code: string; clientVersion: string }
  ) => Error
}

/** Loaded on use, since an app's settings are read before its client is generated too. */
export const generatedPrisma = (): Generated => require('@prisma/client').Prisma
