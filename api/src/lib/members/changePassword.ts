import { login } from './login'

export const { changePassword } = login
