import { JOIN_PATH } from '../protocol/invitation'

import { useLocation } from './framework'

/** In a tab's storage: the address that its invitation is for. */
export const INVITED = 'heartwood invited'

/** For the pages that log in and sign up: what their links to each other carry on, and the address to start with. */
export const useWayIn = (): {
  params: { redirectTo?: string }
  username?: string
} => {
  const redirectTo = new URLSearchParams(useLocation().search).get('redirectTo')
  return {
    params: redirectTo ? { redirectTo } : {},
    username:
      (redirectTo === JOIN_PATH && sessionStorage.getItem(INVITED)) ||
      undefined,
  }
}
