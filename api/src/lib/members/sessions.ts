import { login } from './login'

export { cookieName, SESSION_SECONDS } from 'heartwood-kit/login'

export const { endSession, findSession, sessionIdOf, startSession } = login
