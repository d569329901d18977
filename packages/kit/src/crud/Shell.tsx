import { useEffect, type ReactNode } from 'react'

import { phrase, say } from '../rules/language'

import { Switching } from './contexts'
import { appTitle, Link, NavLink, useLocation } from './framework'
import { MoreMenu } from './MoreMenu'
import { TeamSwitch, useTeamChoices } from './TeamSwitch'
import { usePopover } from './usePopover'

/** By access rule: a list's label, its address, and the heading to put it under. */
export type Lists = Record<string, [label: string, to: string, group?: string]>

interface Props {
  /** The app's. By default, the title in redwood.toml. */
  name?: string
  /** By label: pages that show to everyone. */
  links?: Record<string, string>
  /** Each shows to those whom its rule lets read. */
  lists?: Lists
  mayRead?: (rule: string) => boolean | undefined
  /** Whoever is logged in, and their menu. */
  account?: { name: string; menu: ReactNode }
  /** What stands at the end of the navigation. */
  footer?: ReactNode
  children: ReactNode
}

/** A longer navigation is in the order of the alphabet. */
const FEW = 8

const groupsOf = ({ links = {}, lists = {}, mayRead }: Props) => {
  const readable = Object.entries(lists)
    .filter(([rule]) => mayRead?.(rule) ?? !mayRead)
    .map(([, list]) => list)
  if (readable.length > FEW)
    readable.sort(([a], [b]) => say(a).localeCompare(say(b)))
  const groups = new Map([['', Object.entries(links)]])
  for (const [label, to, group = ''] of readable)
    groups.set(group, [...(groups.get(group) ?? []), [label, to]])
  return [...groups].filter(([, own]) => own.length > 0)
}

/** An app's frame: its navigation at the side, which on a narrow screen is a drawer. */
export const Shell = (props: Props) => {
  const { name = appTitle(), account, footer, children } = props
  const { button, panel } = usePopover<HTMLElement>()
  const choices = useTeamChoices(!account)
  const { pathname } = useLocation()
  useEffect(() => panel.ref.current?.hidePopover?.(), [pathname, panel.ref])

  return (
    <div className="hw-shell">
      <header>
        <a className="hw-skip" href="#main">
          {phrase('Skip to content')}
        </a>
        <Link className="hw-brand" to="/">
          {name}
        </Link>
        <button {...button} className="hw-button">
          {phrase('Menu')}
        </button>
        <nav {...panel} aria-label={phrase('Site')}>
          {choices?.map((each) => <TeamSwitch key={each.rule} {...each} />)}
          <div className="hw-links">
            {groupsOf(props).map(([group, links]) => (
              <div
                key={group}
                role="group"
                aria-label={say(group) || undefined}
              >
                {group && <b aria-hidden>{say(group)}</b>}
                {links.map(([label, to]) => (
                  <NavLink
                    key={to}
                    to={to}
                    activeClassName="hw-current"
                    matchSubPaths
                  >
                    {say(label)}
                  </NavLink>
                ))}
              </div>
            ))}
          </div>
          {footer}
          {account && <MoreMenu text={account.name}>{account.menu}</MoreMenu>}
        </nav>
      </header>
      <main id="main" tabIndex={-1}>
        <Switching.Provider value={choices}>{children}</Switching.Provider>
      </main>
    </div>
  )
}
