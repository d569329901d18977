import type { Delegate } from '../server/prisma/table'
import type { Logger } from '../server/replies'

import { deliverer, type Deliver } from './deliver'
import { forSender, isMailOn, type MailSettings, type Outbox } from './outbox'
import { eraseSecrets, sendNext, startSender } from './sender'

export type { Deliver } from './deliver'
export { LEASE_MS } from './sender'

interface Options {
  db: { outboxMessage: object }
  env: MailSettings
  logger: Logger
}

/** An app's outbox, and the sender of its emails. */
export const createMail = ({ db, env, logger }: Options) => {
  const outbox: Outbox = { messages: db.outboxMessage as Delegate, env, logger }
  return {
    isMailOn: () => isMailOn(env),
    forSender: () => forSender(env),
    deliverer: () => deliverer(env),
    sendNext: (deliver: Deliver) => sendNext(outbox, deliver),
    eraseSecrets: () => eraseSecrets(outbox),
    startSender: () => startSender(outbox),
  }
}

export type Mail = ReturnType<typeof createMail>
