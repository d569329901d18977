// What a form and the server agree on, so that a save is made once.

/** A request's header: any text that stays the same when the same save is sent again. */
export const SAVE_KEY_HEADER = 'idempotency-key'

/** The issue codes that tell a person of an earlier save, after which their next one is a new one. */
export const EARLIER_SAVE = ['already_saved', 'maybe_saved']
