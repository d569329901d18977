/** The page that accepts an invitation. Its token follows a #, which a browser sends to no server. */
export const JOIN_PATH = '/join'

/** What a manager sees of an invitation that is open. */
export interface PendingInvitation {
  id: string
  email: string
  expiresAt: string
  /** What it grants, in words. */
  role?: string | null
  /** Why nobody can join by it. */
  problem?: string | null
}

/** What the holder of a link is told. */
export interface InvitationOffer {
  teamName: string
  role?: string | null
  email: string
  isLoggedIn: boolean
  /** Whether they are logged in under the invited address. */
  isYours: boolean
}

/** The team that has been joined: its model's property on `db`, and its address. */
export interface JoinedTeam {
  model: string
  id: string
}
