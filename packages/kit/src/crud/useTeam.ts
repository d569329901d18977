// The caller's teams, and the one that they have chosen to work in.

import { useSyncExternalStore } from 'react'

import { fieldInfo, schemaAt } from '../rules'
import { propertiesOf } from '../rules/unknown'

import { READABLE } from './access'
import type { RelatedRow } from './display'
import { useQuery } from './framework'
import type { Model } from './model'

const CHOSEN = 'hw-team'

const subscribe = (onChange: () => void): (() => void) => {
  window.addEventListener(CHOSEN, onChange)
  return () => window.removeEventListener(CHOSEN, onChange)
}

/** Stands in where the browser refuses storage. */
const unstored = new Map<string, string>()

const recall = (key: string): string => {
  try {
    return localStorage.getItem(key) ?? ''
  } catch {
    return unstored.get(key) ?? ''
  }
}

const remember = (key: string, team: string): void => {
  try {
    localStorage.setItem(key, team)
  } catch {
    unstored.set(key, team)
  }
  window.dispatchEvent(new Event(CHOSEN))
}

export interface Team {
  /** The field that holds a row's team. Empty for a model that has none. */
  field: string
  isLoading: boolean
  hasSeveral: boolean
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
  const key = `${CHOSEN}:${relation?.route}`
  const stored = useSyncExternalStore(
    subscribe,
    () => recall(key),
    () => ''
  )
  const { data, previousData, error } = useQuery(options ?? READABLE, {
    variables: {
      field: (!toWrite && rule && relation?.name) || within,
      search: '',
      chosen: stored ? [stored] : [],
    },
    skip: !relation,
  })
  const { rows } = propertiesOf<{ rows: RelatedRow[] }>(data ?? previousData)
  const teams = (rows ?? []).map(({ value }) => value)

  return {
    field: relation ? within : '',
    isLoading: Boolean(relation && !rows && !error),
    hasSeveral: teams.length > 1,
    only: teams.length === 1 ? teams[0] : undefined,
    // What is stored may be from another login, or a team that they have left.
    chosen: teams.length > 1 && teams.includes(stored) ? stored : undefined,
    choose: (team = '') => remember(key, team),
  }
}

/** The team's field, if it would say the same in all these rows: the caller's only team. */
export const needlessIn = ({ field, only }: Team, rows: object[]): string[] =>
  only !== undefined &&
  rows.every((row) => String(propertiesOf(row)[field]) === only)
    ? [field]
    : []
