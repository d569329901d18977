import path from 'node:path'

import { Client, DatabaseError, type PoolConfig } from 'pg'

import { getPaths } from '@redwoodjs/project-config'

import { thrown } from '../rules/unknown'

import { urlNumber } from './url'

const DEFAULT_POOL_SIZE = 10
const DEFAULT_CONNECT_SECONDS = 5
const DEFAULT_STATEMENT_SECONDS = 10
const LOCK_TIMEOUT_MS = 3000

// For a server that is frozen, and so cannot keep its own limit.
const FROZEN_AFTER_MS = 2000

/** Whether the server offers TLS. It throws if there is no server to ask, so that the next query asks again. */
const offersTls = async (config: PoolConfig): Promise<boolean> => {
  const client = new Client(config)
  client.on('error', () => undefined)
  try {
    await client.connect()
    return true
  } catch (error) {
    if (/does not support SSL/.test(thrown(error).message)) return false
    // Its own refusal, such as of the password, is left for the real connection.
    if (error instanceof DatabaseError) return true
    throw error
  } finally {
    void client.end()
  }
}

/** To Prisma, sslcert is the server's certificate, at a path from the schema. */
const translateCertificate = (params: URLSearchParams): void => {
  const certificate = params.get('sslcert')
  if (certificate && !params.has('sslkey')) {
    params.delete('sslcert')
    params.set('sslrootcert', path.resolve(getPaths().api.db, certificate))
  }
}

/** Prisma's TLS parameters, in pg's terms. */
const translateTls = ({ searchParams: params }: URL): void => {
  translateCertificate(params)
  const mode = params.get('sslmode')
  const accept = params.get('sslaccept')
  if (mode === 'disable' || !(mode || accept)) return
  const lax = accept ? accept === 'accept_invalid_certs' : mode === 'prefer'
  if (lax) params.set('sslmode', 'no-verify')
  else if (!mode || mode === 'prefer' || mode === 'require') {
    params.set('sslmode', 'verify-full')
  }
}

/** pg's settings for a URL with Prisma's parameters, with no limit on a statement. */
export const connectionConfig = async (url: string): Promise<PoolConfig> => {
  const address = new URL(url)
  // As with psql, TLS is used where the server has it, unless something says otherwise.
  const isUnsaid = ![...address.searchParams.keys()].some((name) =>
    name.startsWith('ssl')
  )
  if (isUnsaid)
    address.searchParams.set('sslmode', process.env.PGSSLMODE || 'prefer')
  const prefersTls = address.searchParams.get('sslmode') === 'prefer'
  translateTls(address)

  // pg has one limit for connecting and for waiting on the pool. 0 is none.
  const waits = ['connect_timeout', 'pool_timeout'].flatMap(
    (name) => urlNumber(url, name) ?? []
  )
  const seconds =
    waits.length > 0 ? Math.max(...waits) : DEFAULT_CONNECT_SECONDS
  const config = (): PoolConfig => ({
    connectionString: address.href,
    connectionTimeoutMillis: waits.includes(0) ? 0 : seconds * 1000,
    keepAlive: true,
  })

  if (prefersTls && !(await offersTls(config()))) {
    address.searchParams.set('sslmode', 'disable')
  }
  return config()
}

/** The app's pool, in which every statement has a time limit. */
export const poolConfig = async (url: string): Promise<PoolConfig> => {
  const limit =
    (urlNumber(url, 'socket_timeout') ?? DEFAULT_STATEMENT_SECONDS) * 1000
  // PgBouncer refuses settings that are sent on connecting.
  const direct = new URL(url).searchParams.get('pgbouncer') !== 'true'

  return {
    ...(await connectionConfig(url)),
    // Prisma's adapter sends and reads a time without its offset, which is right only in UTC.
    verify: (client, done) =>
      client.query("SET TIME ZONE 'UTC'", (error) => done(error)),
    max: urlNumber(url, 'connection_limit') ?? DEFAULT_POOL_SIZE,
    ...(limit > 0 && { query_timeout: limit + FROZEN_AFTER_MS }),
    ...(limit > 0 &&
      direct && { statement_timeout: limit, lock_timeout: LOCK_TIMEOUT_MS }),
  }
}

/** The parameters that Prisma has and PostgreSQL's own programs refuse. */
const PRISMAS_OWN = [
  'schema',
  'connection_limit',
  'pool_timeout',
  'socket_timeout',
  'pgbouncer',
  'statement_cache_size',
  'sslaccept',
]

/** The same database, for a program such as pg_dump. */
export const forLibpq = (url: string): URL => {
  const address = new URL(url)
  const { searchParams: params } = address
  translateCertificate(params)
  if (params.get('sslmode') === 'no-verify') params.set('sslmode', 'require')
  for (const name of PRISMAS_OWN) params.delete(name)
  return address
}
