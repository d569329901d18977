import type { MouseEvent } from 'react'

import { schemaAt } from '../rules'
import { conflictMessage } from '../rules/conflictMessage'
import { formatDate, formatDateTime } from '../rules/formatDate'
import { phrase } from '../rules/language'
import { tagKeyOf } from '../rules/layers'

import { draftOf } from './Draft'
import type { Conflict, ShownError } from './errors'
import type { AnyForm, FormOf } from './types'
import { showStart } from './useLateValues'

/** The server's own words have times in UTC. */
export const conflictInWords = (
  { schema }: AnyForm,
  { field, current, names }: Conflict
): string =>
  conflictMessage(
    tagKeyOf(schema) ? schema : schemaAt(schema, field),
    current,
    { names, path: field, instant: formatDateTime, day: formatDate }
  )

/** Until one of these is pressed, no save replaces someone else's value. */
export const ConflictChoice = (props: {
  form: FormOf<unknown>
  error?: ShownError
}) => {
  const form = props.form as AnyForm
  const { field: place = '', conflict } = props.error ?? {}
  if (!conflict) return null

  const settle = ({ currentTarget }: MouseEvent): void => {
    draftOf(form).acknowledge(conflict.field, conflict.current)
    form.clearErrors(place)
    // The buttons go, and must not take the keyboard's focus along.
    currentTarget
      .closest('[data-field], [data-group], form')
      ?.querySelector<HTMLElement>('input, select, textarea')
      ?.focus()
  }
  const takeTheirs = (event: MouseEvent): void => {
    settle(event)
    if (tagKeyOf(form.schema)) form.reset(draftOf(form).start)
    else showStart(form, conflict.field)
  }

  return (
    <div className="hw-either">
      <button type="button" className="hw-button" onClick={settle}>
        {phrase('Keep mine')}
      </button>
      <button type="button" className="hw-button" onClick={takeTheirs}>
        {phrase('Use theirs')}
      </button>
    </div>
  )
}
