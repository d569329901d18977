import { mail } from './outbox'

export type { Deliver } from 'heartwood-kit/mail'

export const { deliverer } = mail
