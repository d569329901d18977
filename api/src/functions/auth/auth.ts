import { login } from 'src/lib/members/login'
import { access } from 'src/lib/records'

export const handler = login.handlerWith(access)
