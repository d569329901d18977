import { login } from 'src/lib/members/login'

export const handler = login.handler
