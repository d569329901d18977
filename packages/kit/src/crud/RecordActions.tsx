import { useState, type ReactNode } from 'react'

import { phrase } from '../rules/language'

import { DeleteDialog, type DeleteProps } from './DeleteDialog'
import { Link } from './framework'
import { MoreMenu } from './MoreMenu'
import { deleting } from './removal'

interface Props extends Pick<DeleteProps, 'effects' | 'words'> {
  /** Names the record to screen readers and in the question. */
  name: string
  /** A button whose prop is missing is left out. */
  editTo?: string
  onDelete?: () => Promise<unknown>
  /** Other buttons, which come first. */
  children?: ReactNode
  /** For a table's row: the one button that shows, or true for Edit. The others go into a menu. */
  main?: ReactNode
}

/** Edit, and a Delete that asks first. */
export const RecordActions = ({
  name,
  words = deleting(name),
  editTo,
  onDelete,
  effects,
  children,
  main,
}: Props) => {
  const [isAsking, setAsking] = useState(false)
  const edit = editTo !== undefined && (
    <Link
      className="hw-button"
      to={editTo}
      aria-label={phrase('Edit {noun}', { noun: name })}
    >
      {phrase('Edit')}
    </Link>
  )
  const remove = onDelete && (
    <button
      className="hw-button hw-delete"
      aria-label={words.label}
      onClick={() => setAsking(true)}
    >
      {words.verb}
    </button>
  )
  const second = main !== true && edit
  const others = (
    <>
      {children}
      {second}
      {remove}
    </>
  )
  return (
    <div className="hw-actions">
      {main === true ? edit : main}
      {main
        ? (children || second || remove) && (
            <MoreMenu label={phrase('More for {noun}', { noun: name })}>
              {others}
            </MoreMenu>
          )
        : others}
      {onDelete && isAsking && (
        <DeleteDialog
          {...{ name, words, onDelete, effects }}
          onClose={() => setAsking(false)}
        />
      )}
    </div>
  )
}
