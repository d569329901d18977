import type { ReactNode } from 'react'

import { Link, Metadata, Toaster } from './redwood'

interface Props {
  title: string
  /** The page above this one. */
  back?: { to: string; label: string }
  /** Shown beside the title. */
  action?: ReactNode
  children: ReactNode
}

export const Page = ({ title, back, action, children }: Props) => (
  <div className="hw-page">
    <Metadata title={title} />
    <Toaster position="bottom-center" toastOptions={{ duration: 4000 }} />
    {back && (
      <Link className="hw-back" to={back.to}>
        <span aria-hidden>← </span>
        {back.label}
      </Link>
    )}
    <div className="hw-title">
      <h1>{title}</h1>
      {action}
    </div>
    {children}
  </div>
)
