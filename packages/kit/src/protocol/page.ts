// How a request says whom its page was drawn for.

/** A request's header: the key of the team that an import's page shows, encoded as in a URL. */
export const TEAM_HEADER = 'heartwood-team'

/** Starts the bearer token of a page, before its user's id. The cookie says who is logged in now. */
export const PAGE_OF = 'page-of:'

/** The `reason` of the refusal of a page whose user is not the one who is logged in. */
export const ANOTHER_USER = 'another_user'
