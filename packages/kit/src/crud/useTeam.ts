// The caller's teams, and the one that they have chosen to work in.

import { useContext } from 'react'

import { fieldInfo, schemaAt } from '../rules'
import { propertiesOf } from '../rules/unknown'

import { READABLE } from './access'
import { useChosenTeam } from './chosenTeam'
import { Switching, switchOf } from './contexts'
import type { RelatedRow } from './display'
import { useQuery } from './framework'
import type { Model } from './model'

const useTeams = (
  options: Model['options'],
  { skip, ...variables }: { field: string; chosen: string[]; skip: boolean }
): { teams: string[]; isLoading: boolean } => {
  const { data, previousData, error } = useQuery(options ?? READABLE, {
    variables: { ...variables, search: '' },
    skip,
  })
  const { rows } = propertiesOf<{ rows: RelatedRow[] }>(data ?? previousData)
  return {
    teams: (rows ?? []).map(({ value }) => value),
    isLoading: !skip && !rows && !error,
  }
}

export interface Team {
  /** The field that holds a row's team. Empty for a model that has none. */
  field: string
  isLoading: boolean
  hasSeveral: boolean
  /** They have several, and no shell lets them choose. */
  needsSwitch?: boolean
  /** The caller's team, if they have just one. */
  only?: string
  /** Of several, the one that they have chosen. */
  chosen?: string
  choose: (team?: string) => void
}

/** `toWrite` counts the teams in which the caller may add a row, and not those in which they may read. */
export const useTeam = (
  {
    schema,
    options,
    related,
    rule,
    within = '',
  }: Pick<Model, 'schema' | 'options' | 'related' | 'rule' | 'within'>,
  { toWrite = false } = {}
): Team => {
  const fieldRule = within ? schemaAt(schema, within) : undefined
  // A parent is required, and the person's to choose.
  const relation =
    options && fieldRule && !fieldInfo(fieldRule).required
      ? related?.[within]
      : undefined
  const { route = '' } = relation ?? {}
  const [stored, choose] = useChosenTeam(route)
  const switches = useContext(Switching)
  const byName = rule && relation?.name
  // Only a list's filter says whether the stored one is still theirs. A picker names whatever it holds.
  const readable = useTeams(options, {
    field: byName || within,
    chosen: byName && stored ? [stored] : [],
    skip: !relation || (toWrite && !stored),
  })
  const writable = useTeams(options, {
    field: within,
    chosen: [],
    skip: !relation || !toWrite,
  })
  const isTheirs = readable.teams.length > 1 && readable.teams.includes(stored)
  // Even if they may not write there: a row must not go to another team unsaid.
  const teams = toWrite
    ? [...new Set([...writable.teams, ...(isTheirs ? [stored] : [])])]
    : readable.teams

  return {
    field: relation ? within : '',
    isLoading: readable.isLoading || writable.isLoading,
    only: teams.length === 1 ? teams[0] : undefined,
    // What is stored may be from another login, or a team that they have left.
    chosen: teams.length > 1 && isTheirs ? stored : undefined,
    hasSeveral: teams.length > 1,
    choose,
    needsSwitch:
      teams.length > 1 &&
      switches?.every(({ rule }) => switchOf(rule) !== switchOf(route)),
  }
}

/** The team's field, if it would say the same in all these rows: the caller's only team. */
export const needlessIn = ({ field, only }: Team, rows: object[]): string[] =>
  only !== undefined &&
  rows.every((row) => String(propertiesOf(row)[field]) === only)
    ? [field]
    : []
