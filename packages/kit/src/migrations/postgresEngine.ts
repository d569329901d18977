// Workarounds for Prisma's WASM schema engine on PostgreSQL, for the CLI only.

import { PrismaPg } from '@prisma/adapter-pg'
import { Pool, types, type QueryResult } from 'pg'

const TEXT = 25
const TEXT_ARRAY = 1009
const NAME_ARRAY = 1003

/** Catalog types that the adapter cannot read: "char", name and their arrays. */
const READ_AS: Record<number, number> = {
  18: TEXT,
  19: TEXT,
  1002: TEXT_ARRAY,
  [NAME_ARRAY]: TEXT_ARRAY,
}

const catalogAwarePool = (connectionString: string): Pool => {
  // pg's list of type ids leaves the arrays out.
  types.setTypeParser(
    NAME_ARRAY as number,
    types.getTypeParser(TEXT_ARRAY as number)
  )

  // One connection, because the engine's migration lock belongs to a session.
  const pool = new Pool({
    connectionString,
    max: 1,
    allowExitOnIdle: true,
    connectionTimeoutMillis: 10_000,
  })
  const query = pool.query.bind(pool) as (
    ...args: unknown[]
  ) => Promise<QueryResult>

  return Object.assign(pool, {
    async query(...args: unknown[]) {
      const result = await query(...args)
      for (const field of result.fields ?? []) {
        field.dataTypeID = READ_AS[field.dataTypeID] ?? field.dataTypeID
      }
      return result
    },
  })
}

export class PostgresMigrationAdapter extends PrismaPg {
  constructor(url: string) {
    super(catalogAwarePool(url))
  }

  async connect(): ReturnType<PrismaPg['connect']> {
    const adapter = await super.connect()
    // The stock method splits on every ";", even inside a string. Sent whole,
    // a migration is also one transaction.
    adapter.executeScript = async (script) => {
      await adapter.underlyingDriver().query(script)
    }
    return adapter
  }

  /** The stock shadow connection lands on the real database and replays migrations there. */
  async connectToShadowDb(): Promise<never> {
    throw new Error(
      'Prisma cannot use a shadow database on PostgreSQL here. Use `yarn db:migrate <name>`.'
    )
  }
}
