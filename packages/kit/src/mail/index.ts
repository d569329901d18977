import type { LinkMailer } from '../server/doors/invitation/inviting'
import { tableNamed, type Delegate } from '../server/prisma/table'
import type { Logger } from '../server/replies'

import { deliverer, type Deliver } from './deliver'
import { forSender, isMailOn, type MailSettings, type Outbox } from './outbox'
import { eraseSecrets, pruneOutbox, sendNext, startSender } from './sender'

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
    /** Puts an email with a secret link into the outbox, through `client`. False, with nothing done, if no link can be mailed. */
    async sendLink(
      client: object,
      { body, ...message }: Parameters<LinkMailer['sendLink']>[1]
    ) {
      if (!isMailOn(env) || !env.APP_URL) return false
      await tableNamed(client, 'outboxMessage').create({
        data: {
          ...message,
          ...forSender(env),
          body: body(env.APP_URL),
          channel: 'email',
        },
      })
      return true
    },
    deliverer: () => deliverer(env),
    sendNext: (deliver: Deliver) => sendNext(outbox, deliver),
    eraseSecrets: () => eraseSecrets(outbox),
    prune: () => pruneOutbox(outbox),
    startSender: () => startSender(outbox),
  }
}

export type Mail = ReturnType<typeof createMail>
