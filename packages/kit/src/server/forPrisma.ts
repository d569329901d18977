import type { Row } from './prisma/table'
import { listQueryWith } from './reads/listQuery'
import { relatedWith } from './reads/related'
import { containingOn, matchingWith, type Containing } from './reads/search'
import { fieldErrorsWith } from './validation/constraints/constraintErrors'
import type { Models } from './validation/constraints/prismaFailure'

export interface PrismaOptions<DbNull> {
  /** The generated client's namespace. */
  Prisma: {
    DbNull: DbNull
    dmmf?: { datamodel: { models: Models } }
    prismaVersion: { client: string }
    PrismaClientKnownRequestError: new (
      message: string,
      details: { code: string; clientVersion: string; meta?: Row }
    ) => Error
  }
  /** The datasource's provider, which says how a search is written. */
  provider?: string
  /** In place of that: Prisma's filter for "contains this text". */
  containing?: Containing
}

/** The helpers that depend on the app's own Prisma client and database. */
export const forPrisma = <DbNull>({
  Prisma,
  provider = 'sqlite',
  containing = containingOn(provider),
}: PrismaOptions<DbNull>) => {
  const matching = matchingWith(containing)
  const prismaError = (code: string, message: string, meta?: Row): Error =>
    new Prisma.PrismaClientKnownRequestError(message, {
      code,
      meta,
      clientVersion: Prisma.prismaVersion.client,
    })
  return {
    /** A `where` for the rows in which any of `columns` contains `search`. */
    matching,
    /** The arguments of a `findMany` for a list's search, filter, order and page. */
    listQuery: listQueryWith(matching),
    /** Another model's rows, as this one's pickers and pages may see them. */
    related: relatedWith(containing),
    /**
     * Awaits a Prisma write or transaction. What the database refuses becomes an
     * error on its field, or on `root` where the field is uncertain, and an absent
     * row becomes NOT_FOUND. The database decides, so this holds under a race.
     */
    withFieldErrors: Object.assign(
      fieldErrorsWith(() => Prisma.dmmf?.datamodel.models ?? []),
      // An app exports these helpers name by name, so the kit's own rides on one.
      { prismaError }
    ),
    /** For an optional Json column, which Prisma clears with DbNull rather than null. */
    toJsonColumn: <Value>(value: Value | null): Value | DbNull =>
      value === null ? Prisma.DbNull : value,
  }
}
