import { createServer } from '@redwoodjs/api-server'

import { env } from 'src/lib/env'
import { startSender } from 'src/lib/mail/sender'
import {
  leaveBodiesToFunctions,
  refuseEmptyOperations,
} from 'src/lib/server/bodies'
import { addDeadline } from 'src/lib/server/deadline'
import { addLimits, LARGEST_BODY } from 'src/lib/server/limits'
import { guardOrigins } from 'src/lib/server/origins'
import { closeOnSignal } from 'src/lib/server/shutdown'
import { addWeb, API_PATH } from 'src/lib/server/web'

// `rw dev` and `rw serve` pass --api... flags and serve the web side themselves.
const servesWeb = !process.argv.some((arg) => arg.startsWith('--api'))

const main = async (): Promise<void> => {
  const server = await createServer({
    apiRootPath: servesWeb ? API_PATH : '/',
    logger: { level: 'warn' },
    fastifyServerOptions: {
      bodyLimit: LARGEST_BODY,
      trustProxy: env.TRUST_PROXY || false,
    },
    configureApiServer: leaveBodiesToFunctions,
  })

  addDeadline(server, env.REQUEST_TIMEOUT_SECONDS)
  await guardOrigins(server)
  await addLimits(server)
  refuseEmptyOperations(server)
  server.addHook('onClose', startSender())
  if (!servesWeb) return void (await server.start())

  await addWeb(server)
  closeOnSignal(server)
  const address = await server.listen({ host: env.HOST, port: env.PORT })
  console.log(`Heartwood is at ${address}`)
}

main()
