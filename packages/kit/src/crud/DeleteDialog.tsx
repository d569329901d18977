import { useState } from 'react'

import { serverErrors } from '../form/errors'
import type { Deletion, Tally } from '../protocol/deletion'
import { currentLocale, phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'
import { differenceBetween } from '../rules/values'

import { READABLE } from './access'
import { useQuery } from './framework'
import type { Model, ModelRow } from './model'
import { deleting, type Removal } from './removal'
import { useDialog } from './useDialog'

export interface DeleteProps {
  /** Names what is deleted. */
  name: string
  /** By default, those of a delete. */
  words?: Removal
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

export const Tallies = ({
  title,
  tallies,
}: {
  title: string
  tallies: Tally[]
}) =>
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

const deletionIn = ({ data }: { data: unknown }): Deletion | undefined =>
  propertiesOf<{ deletion: Deletion }>(data).deletion

/** Asks before a delete, and says what goes with it or blocks it. */
export const DeleteDialog = ({
  name,
  words = deleting(name),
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
    notifyOnNetworkStatusChange: true,
  })
  const deletion = deletionIn({ data: asked.data ?? asked.previousData })
  const isBusy = isDeleting || asked.loading

  const confirm = async (): Promise<void> => {
    if (isBusy) return
    try {
      // A row may have been added while this was open.
      if (
        deletion &&
        differenceBetween(deletion, deletionIn(await asked.refetch()))
      )
        return setError(
          phrase('What goes with it has changed. Look at it, and delete again')
        )
      setDeleting(true)
      await onDelete()
      close()
    } catch (failure) {
      setError(serverErrors(failure)[0].message)
      setDeleting(false)
    }
  }

  return (
    <dialog {...props}>
      <h2 id={heading}>{words.question}</h2>
      <div aria-live="polite">
        {deletion && <Effects {...deletion} />}
        {asked.error && (
          <p>{phrase('What goes with it could not be found out')}</p>
        )}
        {(deletion ? !deletion.isBlocked : !asked.loading) && (
          <p>{deletion?.warning ?? words.warning}</p>
        )}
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
            {words.verb}
          </button>
        )}
      </div>
    </dialog>
  )
}
