import { lazy, Suspense, useState } from 'react'

import { phrase } from '../../rules/language'

import type { Props } from './Entries'

const Entries = lazy(() => import('./Entries'))

/** A row's history, or a list's deleted rows. They are read once this is opened. */
export const History = (props: Props) => {
  const [isOpen, setOpen] = useState(false)
  return (
    <details
      className="hw-history"
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        {phrase(props.isDeleted ? 'Recently deleted' : 'History')}
      </summary>
      <Suspense>{isOpen && <Entries {...props} />}</Suspense>
    </details>
  )
}
