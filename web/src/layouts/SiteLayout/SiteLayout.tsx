import type { ReactNode } from 'react'

import { Link, routes } from '@redwoodjs/router'

import { useAuth } from 'src/auth'
import LanguageSwitch from 'src/components/LanguageSwitch'
import { say } from 'src/lib/common/kit'
import { Shell, useMayRead, type Lists } from 'src/lib/crud'

const SiteLayout = ({ children }: { children?: ReactNode }) => {
  const { currentUser, loading, logOut } = useAuth()
  const mayRead = useMayRead(currentUser?.id, loading)
  const lists: Lists = {
    project: ['Projects', routes.projects()],
  }
  const links: Record<string, string> = {
    'User examples': routes.userExamples(),
    Payments: routes.paymentMethods(),
    Orders: routes.orders(),
    Activities: routes.activities(),
  }

  // A full page load, so that nothing of this member's stays in memory. A refusal has been shown.
  const leave = () =>
    logOut().then(
      () => location.assign(routes.home()),
      () => undefined
    )
  const menu = (
    <>
      <Link to={routes.profile()}>{say('Profile')}</Link>
      <button onClick={leave}>{say('Log out')}</button>
    </>
  )
  const footer = (
    <>
      {!currentUser && !loading && (
        <>
          <Link to={routes.login()}>{say('Log in')}</Link>
          <Link to={routes.signup()}>{say('Sign up')}</Link>
        </>
      )}
      <LanguageSwitch />
    </>
  )

  const name = String(currentUser?.name ?? say('Profile'))
  const account = currentUser ? { name, menu } : undefined

  return (
    <Shell {...{ links, lists, mayRead, account, footer }}>{children}</Shell>
  )
}

export default SiteLayout
