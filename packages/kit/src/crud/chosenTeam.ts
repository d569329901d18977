import { useContext, useSyncExternalStore } from 'react'

import { Switching, switchOf } from './contexts'
import { recall, remember } from './storage'

const CHOSEN = 'hw-team'

const keyOf = (model: string): string => `${CHOSEN}:${switchOf(model)}`

const subscribe = (onChange: () => void): (() => void) => {
  window.addEventListener(CHOSEN, onChange)
  return () => window.removeEventListener(CHOSEN, onChange)
}

/** The key that this tab has stored for a model of teams. It may be from another login, or of a team that the user has left. */
export const useChosenTeam = (
  model: string
): [string, (team?: string) => void] => {
  const key = keyOf(model)
  const stored = useSyncExternalStore(
    subscribe,
    () => recall(key),
    () => ''
  )
  const choose = (team = ''): void => {
    remember(key, team)
    window.dispatchEvent(new Event(CHOSEN))
  }
  return [stored, choose]
}

/** By rule: the teams that are chosen in the `Shell`. Undefined until that knows. */
export const useCurrentTeams = (): Record<string, string> | undefined => {
  const choices = useContext(Switching)
  const read = (): string =>
    JSON.stringify(
      choices?.flatMap(({ rule, teams }) =>
        teams
          .filter(({ value }) => value === recall(keyOf(rule)))
          .map(({ value }) => [rule, value])
      ) ?? []
    )
  const chosen = useSyncExternalStore(subscribe, read, () => '[]')
  return choices && Object.fromEntries(JSON.parse(chosen))
}

/** For a page of your own: the key of the team that is chosen in the `Shell`, if one is. `rule` is its model's property on `db`. */
export const useCurrentTeam = (rule: string): string | undefined =>
  useCurrentTeams()?.[rule]
