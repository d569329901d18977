import { login } from './login'

export const { findByEmail } = login
