import { login } from './login'

export type { Flow } from 'heartwood-kit/login'
export { isLockedOut } from './login'

export const { runDbAuth } = login
