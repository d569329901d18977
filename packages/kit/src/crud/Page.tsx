import {
  createContext,
  useContext,
  useLayoutEffect,
  useState,
  type ReactNode,
} from 'react'

import { Link, Metadata, Toaster } from './framework'
import { asLastVisited } from './visits'

interface Props {
  title: string
  /** The page above this one. */
  back?: { to: string; label: string }
  /** Shown beside the title. */
  action?: ReactNode
  children: ReactNode
}

type Heading = Partial<Pick<Props, 'title' | 'back'>>

const SetHeading = createContext<(heading: Heading) => void>(() => undefined)

/** Heads the page with what only its Cell knows. */
export const useHeading = (title?: string, back?: Props['back']): void => {
  const set = useContext(SetHeading)
  const { to, label = '' } = back ?? {}
  useLayoutEffect(() => {
    set({ title, back: to ? { to, label } : undefined })
    return () => set({})
  }, [set, title, to, label])
}

export const Page = ({ action, children, ...given }: Props) => {
  const [own, setHeading] = useState<Heading>({})
  const { title = given.title, back = given.back } = own
  return (
    <div className="hw-page">
      <Metadata title={title} />
      <Toaster position="bottom-center" toastOptions={{ duration: 4000 }} />
      {back && (
        <Link className="hw-back" to={asLastVisited(back.to)}>
          <span aria-hidden>← </span>
          {back.label}
        </Link>
      )}
      <div className="hw-title">
        <h1 dir="auto">{title}</h1>
        {action}
      </div>
      <SetHeading.Provider value={setHeading}>{children}</SetHeading.Provider>
    </div>
  )
}
