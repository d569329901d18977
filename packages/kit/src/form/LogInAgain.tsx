import { phrase } from '../rules/language'

import { routes } from './framework'

/** In a new tab, so that this page keeps what was typed. Nothing, in an app that has no route called `login`. */
export const LogInAgain = () => {
  const { login } = routes as Record<string, (() => string) | undefined>
  return (
    login && (
      <p>
        <a href={login()} target="_blank" rel="noreferrer">
          {phrase('Log in in a new tab, then try again here')}
        </a>
      </p>
    )
  )
}
