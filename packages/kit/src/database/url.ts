import path from 'node:path'

import { getPaths } from '@redwoodjs/project-config'

export const isPostgres = (url: string): boolean =>
  /^postgres(ql)?:\/\//.test(url)

/** The file behind a `file:` URL. As in Prisma, a relative path starts from api/db. */
export const sqlitePath = (url: string): string =>
  path.resolve(getPaths().api.db, url.replace(/^file:/, '').split('?')[0])

const paramsOf = (url: string): URLSearchParams =>
  new URLSearchParams(url.split('?')[1])

export const urlNumber = (url: string, name: string): number | undefined => {
  const value = paramsOf(url).get(name)
  return value === null ? undefined : Number(value)
}

const SECONDS = /^\d{1,6}$/

/** Prisma's URL parameters, and the values that can be honoured. */
const PARAMETERS: Record<string, RegExp | undefined> = {
  connection_limit: /^[1-9]\d{0,3}$/,
  connect_timeout: SECONDS,
  pool_timeout: SECONDS,
  socket_timeout: SECONDS,
  sslmode: /^(disable|prefer|require|verify-ca|verify-full|no-verify)$/,
  sslaccept: /^(strict|accept_invalid_certs)$/,
  sslidentity: /^$/,
  sslpassword: /^$/,
}

/** The name of a parameter that would otherwise be ignored. */
export const unusableParameter = (url: string): string | undefined =>
  [...paramsOf(url)].find(
    ([name, value]) =>
      Object.hasOwn(PARAMETERS, name) && !PARAMETERS[name]?.test(value)
  )?.[0]
