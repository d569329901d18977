import type { FastifyInstance } from 'fastify'

import { createServer } from '@redwoodjs/api-server'

import { keepDoing } from '../server/background'

import { leaveBodiesToFunctions, refuseEmptyOperations } from './bodies'
import { addDeadline } from './deadline'
import { startJobs, type Job } from './jobs'
import { addLimits, LARGEST_BODY } from './limits'
import type { ServeOptions } from './options'
import { guardOrigins } from './origins'
import { addRequestLog } from './requestLog'
import { isLocalProxy } from './routes'
import { closeOnSignal } from './shutdown'
import { addWeb, API_PATH } from './web'

export type { Job, ServeOptions }

/** Redwood's own would cut a slow upload off. ./deadline.ts ends a request that is too slow. */
const LONGEST_REQUEST_MS = 6 * 3_600_000

/** For a computed column that has been added to a model with rows. Requests do not wait for it. */
const fillComputed = async ({
  access,
  logger,
}: ServeOptions): Promise<void> => {
  try {
    const count = await access?.recompute({ onlyBlank: true })
    if (count) logger.warn({ count }, 'Filled in computed columns')
  } catch (error) {
    logger.error(error, 'Computed columns could not be filled in')
  }
}

/** What goes on between requests, until the server closes. */
const addBackground = (
  server: FastifyInstance,
  options: ServeOptions
): void => {
  const { db, access, mail, jobs = {}, logger } = options
  const stops = [
    mail?.startSender(),
    startJobs(db, jobs, logger),
    access &&
      keepDoing(access.updateSearch, {
        ...{ everyMs: 2000, logger },
        failure: 'The search index cannot be brought up to date',
      }),
  ]
  server.addHook('onClose', () => Promise.all(stops.map((stop) => stop?.())))
  server.addHook('onListen', async () => void fillComputed(options))
}

/** Redwood's server, with limits, deadlines and the built pages on one port. */
export const serve = async (options: ServeOptions): Promise<void> => {
  const { env, configure } = options
  // `rw dev` and `rw serve` pass --api... flags and serve the web side themselves.
  const servesWeb = !process.argv.some((arg) => arg.startsWith('--api'))
  const server = await createServer({
    apiRootPath: servesWeb ? API_PATH : '/',
    logger: { level: 'warn' },
    fastifyServerOptions: {
      bodyLimit: LARGEST_BODY,
      requestTimeout: LONGEST_REQUEST_MS,
      trustProxy: env.TRUST_PROXY ?? isLocalProxy,
      // A request that is on its way is answered too.
      return503OnClosing: false,
    },
    configureApiServer: leaveBodiesToFunctions,
  })

  addRequestLog(server, options)
  addDeadline(server, options)
  await guardOrigins(server, options)
  await addLimits(server, options)
  refuseEmptyOperations(server)
  addBackground(server, options)
  await configure?.(server)
  if (!servesWeb) return void (await server.start())

  await addWeb(server, options)
  closeOnSignal(server, options)
  const address = await server.listen({ host: env.HOST, port: env.PORT })
  console.log(`Heartwood is at ${address}`)
}
