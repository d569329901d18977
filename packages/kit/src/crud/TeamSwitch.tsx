import { useEffect } from 'react'

import { gql } from 'graphql-tag'

import type { TeamChoices } from '../protocol/teams'
import { asNoun, humanize, say } from '../rules'
import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import { useChosenTeam } from './chosenTeam'
import { useLocation, useQuery } from './framework'

const CHOICES = gql`
  query TeamChoices {
    teamChoices
  }
`

/** Undefined until the server has answered. */
export const useTeamChoices = (skip: boolean): TeamChoices[] | undefined => {
  const { data, previousData, error, observable } = useQuery(CHOICES, { skip })
  // A save empties the cache and moves on, and may have made or ended a team.
  const { pathname } = useLocation()
  useEffect(() => {
    if (!skip) observable?.reobserve().catch(() => undefined)
  }, [pathname, skip, observable])
  if (skip || error) return []
  return propertiesOf<{ teamChoices: TeamChoices[] }>(data ?? previousData)
    .teamChoices
}

/** The team that every list and form starts from. */
export const TeamSwitch = ({ rule, teams }: TeamChoices) => {
  const [chosen, choose] = useChosenTeam(rule)
  const noun = say(humanize(rule))
  return (
    <div className="hw-select">
      <span aria-hidden>{noun}</span>
      <select
        aria-label={phrase('Switch {noun}', { noun: asNoun(noun) })}
        value={teams.some(({ value }) => value === chosen) ? chosen : ''}
        onChange={({ target }) => choose(target.value)}
      >
        <option value="">{phrase('All')}</option>
        {teams.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </div>
  )
}
