// The kit is built before the app's Prisma client is generated, so it states what it needs of that.

interface Decimal {
  plus(value: string): Decimal
  dividedBy(value: number): Decimal
  toFixed(): string
}

interface Generated {
  Decimal: { clone(config: object): new (value: number) => Decimal }
  DbNull: unknown
  prismaVersion: { client: string }
  PrismaClientKnownRequestError: new (
    message: string,
    details: { code: string; clientVersion: string }
  ) => Error
}

/** Loaded on use, since an app's settings are read before its client is generated too. */
export const generatedPrisma = (): Generated => require('@prisma/client').Prisma
