import { useState, type ReactNode } from 'react'

import { phrase } from '../rules/language'

import { DeleteDialog, type DeleteProps } from './DeleteDialog'
import { Link } from './framework'

interface Props extends Pick<DeleteProps, 'effects'> {
  /** Names the record to screen readers and in the question. */
  name: string
  /** A button whose prop is missing is left out. */
  editTo?: string
  onDelete?: () => Promise<unknown>
  /** Other buttons, which come first. */
  children?: ReactNode
}

/** Edit, and a Delete that asks first. */
export const RecordActions = ({
  name,
  editTo,
  onDelete,
  effects,
  children,
}: Props) => {
  const [isAsking, setAsking] = useState(false)
  return (
    <div className="hw-actions">
      {children}
      {editTo !== undefined && (
        <Link
          className="hw-button"
          to={editTo}
          aria-label={phrase('Edit {noun}', { noun: name })}
        >
          {phrase('Edit')}
        </Link>
      )}
      {onDelete && (
        <button
          className="hw-button"
          aria-label={phrase('Delete {noun}', { noun: name })}
          onClick={() => setAsking(true)}
        >
          {phrase('Delete')}
        </button>
      )}
      {onDelete && isAsking && (
        <DeleteDialog
          {...{ name, onDelete, effects }}
          onClose={() => setAsking(false)}
        />
      )}
    </div>
  )
}
