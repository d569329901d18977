import { useState } from 'react'

import { serverErrors } from '../form/errors'
import type { Deletion, Tally } from '../protocol/deletion'
import { currentLocale, phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import { READABLE } from './access'
import { useQuery } from './framework'
import type { Model, ModelRow } from './model'
import { useDialog } from './useDialog'

export interface DeleteProps {
  /** Names what is deleted. */
  name: string
  onDelete: () => Promise<unknown>
  /** The query that says what else would go, and the rows to ask it about. */
  effects?: { query?: Model['deletion']; ids: ModelRow['id'][] }
}

const countOf = ({ count, isMore, hasHidden }: Tally): string => {
  const known = count.toLocaleString(currentLocale()) + (isMore ? '+' : '')
  if (!hasHidden) return known
  return count > 0
    ? phrase('{count}, and some that you cannot see', { count: known })
    : phrase('some that you cannot see')
}

const Tallies = ({ title, tallies }: { title: string; tallies: Tally[] }) =>
  tallies.length > 0 && (
    <>
      <p>{title}</p>
      <ul>
        {tallies.map((tally) => (
          <li key={tally.label}>{`${tally.label}: ${countOf(tally)}`}</li>
        ))}
      </ul>
    </>
  )

const Effects = ({ deleted, unlinked, blocking, isBlocked }: Deletion) =>
  isBlocked ? (
    <>
      <p>{phrase('This cannot be deleted while other records refer to it')}</p>
      <Tallies title={phrase('In the way:')} tallies={blocking} />
    </>
  ) : (
    <>
      <Tallies title={phrase('These are deleted too:')} tallies={deleted} />
      <Tallies
        title={phrase('These stay, and lose their link to it:')}
        tallies={unlinked}
      />
    </>
  )

/** Asks before a delete, and says what goes with it or blocks it. */
export const DeleteDialog = ({
  name,
  onDelete,
  effects,
  onClose,
}: DeleteProps & { onClose: () => void }) => {
  const { heading, close, props } = useDialog(onClose)
  const [isDeleting, setDeleting] = useState(false)
  const [error, setError] = useState('')
  const asked = useQuery(effects?.query ?? READABLE, {
    variables: { ids: effects?.ids.map(String) },
    skip: !effects?.query || isDeleting,
    fetchPolicy: 'no-cache',
  })
  const deletion = propertiesOf<Record<string, Deletion>>(
    asked.data ?? asked.previousData
  ).deletion
  const isBusy = isDeleting || asked.loading

  const confirm = async (): Promise<void> => {
    if (isBusy) return
    setDeleting(true)
    try {
      await onDelete()
      close()
    } catch (failure) {
      setError(serverErrors(failure)[0].message)
      setDeleting(false)
    }
  }

  return (
    <dialog {...props}>
      <h2 id={heading}>{phrase('Delete {noun}?', { noun: name })}</h2>
      <div aria-live="polite">
        {deletion && <Effects {...deletion} />}
        {asked.error && (
          <p>{phrase('What goes with it could not be found out')}</p>
        )}
        {!deletion?.isBlocked && <p>{phrase('This cannot be undone.')}</p>}
      </div>
      {error && (
        <p role="alert" className="hw-alert">
          {error}
        </p>
      )}
      <div className="hw-actions">
        <button className="hw-button" onClick={close}>
          {phrase('Cancel')}
        </button>
        {!deletion?.isBlocked && (
          <button
            className="hw-button hw-danger"
            aria-disabled={isBusy}
            onClick={confirm}
          >
            {phrase('Delete')}
          </button>
        )}
      </div>
    </dialog>
  )
}
