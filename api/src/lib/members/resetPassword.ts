import { login } from './login'

export const { forgotPassword, isResetOn, resetPassword } = login
