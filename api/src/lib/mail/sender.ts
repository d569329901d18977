import { mail } from './outbox'

export { LEASE_MS } from 'heartwood-kit/mail'

export const { eraseSecrets, sendNext, startSender } = mail
