import { createServer } from '@redwoodjs/api-server'

import { leaveBodiesToFunctions, refuseEmptyOperations } from './bodies'
import { addDeadline } from './deadline'
import { addLimits, LARGEST_BODY } from './limits'
import type { ServeOptions } from './options'
import { guardOrigins } from './origins'
import { closeOnSignal } from './shutdown'
import { addWeb, API_PATH } from './web'

export type { ServeOptions }

/** Redwood's server, with limits, deadlines and the built pages on one port. */
export const serve = async (options: ServeOptions): Promise<void> => {
  const { env, mail, configure } = options
  // `rw dev` and `rw serve` pass --api... flags and serve the web side themselves.
  const servesWeb = !process.argv.some((arg) => arg.startsWith('--api'))
  const server = await createServer({
    apiRootPath: servesWeb ? API_PATH : '/',
    logger: { level: 'warn' },
    fastifyServerOptions: {
      bodyLimit: LARGEST_BODY,
      trustProxy: env.TRUST_PROXY || false,
    },
    configureApiServer: leaveBodiesToFunctions,
  })

  addDeadline(server, options)
  await guardOrigins(server, options)
  await addLimits(server, options)
  refuseEmptyOperations(server, options)
  if (mail) server.addHook('onClose', mail.startSender())
  await configure?.(server)
  if (!servesWeb) return void (await server.start())

  await addWeb(server)
  closeOnSignal(server, options)
  const address = await server.listen({ host: env.HOST, port: env.PORT })
  console.log(`Heartwood is at ${address}`)
}
