// The names that a rule may use, from the app's own types.

import type { KeyOfAny } from '../../rules/names'
import type { context } from '../framework'

type CurrentUser = (typeof context)['currentUser']

/**
 * What `getCurrentUser` returns. Nothing in it is missing, since a filter that uses a
 * missing part holds for no row. What has no known type fits any column.
 */
export type Me = unknown extends CurrentUser
  ? Record<string, never>
  : Present<NonNullable<CurrentUser>>

type Present<User> = {
  [Name in keyof User]-?: unknown extends User[Name]
    ? never
    : NonNullable<User[Name]>
}

/** The filters of the related models: `is` leads to one row, and `some` to many. */
type Behind<Filter, Step extends 'is' | 'some'> = Filter extends object
  ? Step extends keyof Filter
    ? NonNullable<Filter[Step]>
    : never
  : never

type Next<Where, Step extends 'is' | 'some'> = Where extends object
  ? Behind<Where[keyof Where], Step>
  : never

type Parent<Where> = Next<Where, 'is'>

/** A field of what may be a membership: a child of this model, or of one up to three relations above it. */
export type MembershipField<Where> = string extends keyof Where
  ? string
  : KeyOfAny<
      Next<
        | Where
        | Parent<Where>
        | Parent<Parent<Where>>
        | Parent<Parent<Parent<Where>>>,
        'some'
      >
    >
