import type { ReactNode } from 'react'

import { needsLogin, serverErrors, withReference } from '../form/errors'
import { LogInAgain } from '../form/LogInAgain'
import { phrase, say } from '../rules/language'

export const Notice = (props: { title: string; children: ReactNode }) => (
  <div className="hw-notice">
    <h2>{props.title}</h2>
    {props.children}
  </div>
)

export const CellLoading = () => (
  <p role="status" className="hw-notice">
    {phrase('Loading…')}
  </p>
)

export const CellNotFound = () => (
  <Notice title={phrase('Not found')}>
    <p>{phrase('It may have been deleted, or the address may be wrong.')}</p>
  </Notice>
)

interface FailureProps {
  error?: { message: string }
  queryResult?: { refetch?: () => Promise<unknown> }
}

export const CellFailure = ({ error, queryResult }: FailureProps) => (
  <Notice title={phrase('This could not be loaded')}>
    <p role="alert">
      {needsLogin(error)
        ? serverErrors(error)[0].message
        : error && withReference(say(error.message), error)}
    </p>
    {needsLogin(error) && <LogInAgain />}
    <button
      className="hw-button"
      // A second failure comes back to this component through the Cell.
      onClick={() => queryResult?.refetch?.().catch(() => undefined)}
    >
      {phrase('Try again')}
    </button>
  </Notice>
)

/** An edit Cell's `beforeQuery`. A form keeps its first values, so they must be current. */
export const withoutCache = <Variables,>(variables: Variables) => ({
  variables,
  fetchPolicy: 'no-cache' as const,
})

/** The props of a `Success` whose query found its row. Unlike CellSuccessProps, it keeps arrays usable. */
export type Found<Query> = {
  [Key in Exclude<keyof Query, '__typename'>]-?: NonNullable<Query[Key]>
}
