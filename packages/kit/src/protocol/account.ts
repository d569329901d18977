// What the auth function tells the profile page of an account.

import type { Tally } from './deletion'

/** The page that a confirming link opens, and the name of its token there. */
export const ACCOUNT_PATH = '/profile'
export const TOKEN_PARAM = 'confirm'

export interface AccountState {
  email: string
  isConfirmed: boolean
  /** An address that has been asked for, and whose link has not been opened yet. */
  newEmail?: string
  canChangeEmail: boolean
  canClose: boolean
}

/** What closing an account would do. Teams go by their names. */
export interface Closing {
  /** Teams that need another manager first. While there is one, nothing is closed. */
  unmanaged: string[]
  /** Teams with nobody else in them, which go with all their rows. */
  ended: string[]
  /** Teams that another manager will own. */
  handedOver: string[]
  deleted: Tally[]
  /** Rows that stay, under the name of a former member. */
  kept: Tally[]
}
