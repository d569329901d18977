// A delete in the words that fit it. Nobody deletes a colleague.

import { phrase } from '../rules/language'

export interface Removal {
  /** A button's text, its name to a screen reader, and the question that it asks. */
  verb: string
  label: string
  question: string
  warning: string
}

export const deleting = (noun: string): Removal => ({
  verb: phrase('Delete'),
  label: phrase('Delete {noun}', { noun }),
  question: phrase('Delete {noun}?', { noun }),
  warning: phrase('This cannot be undone.'),
})

export const leaving = (team: string): Removal => ({
  verb: phrase('Leave {team}', { team }),
  label: phrase('Leave {team}', { team }),
  question: phrase('Leave {team}?', { team }),
  warning: phrase('You will need an invitation to come back.'),
})

export const removing = (noun: string, team: string): Removal => ({
  verb: phrase('Remove'),
  label: phrase('Remove {noun}', { noun }),
  question: phrase('Remove {noun} from {team}?', { noun, team }),
  warning: phrase('They will need an invitation to come back.'),
})
