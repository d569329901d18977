import { PrismaClient } from '@prisma/client'
import { clientClassFor, clientOptions } from 'heartwood-kit/database'

/** A client for SQLite or PostgreSQL, as the URL says. */
export const createClient = (url: string): PrismaClient =>
  new (clientClassFor(url, PrismaClient))(clientOptions(url))
