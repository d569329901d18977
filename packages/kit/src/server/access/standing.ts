// The stored values that reach the rules through getCurrentUser. No query can show
// what a write to one would gain, so the caller changes none of their own.

import pluralize from 'pluralize'

import { columnOf, enumValues, type Column, type Model } from '../../datamodel'
import { remembered } from '../../rules/remembered'
import { spaced } from '../../text/spellings'

import { everyConditionOn } from './columns'
import { isCaller, type Caller } from './compile'
import { through, type Condition } from './conditions'
import { pathsReadBy } from './me'
import type { Policy } from './policy'
import { columnGrantsOf, everyGrantOf } from './rule'

export interface Source {
  model: Model
  /** The rows that are the caller's. */
  rows: Condition
  /** The columns and relations that count. */
  names: readonly string[]
  /** They only tie those rows to the caller. */
  isLink?: boolean
}

const grantsIn = (policy: Policy) =>
  policy.ruled
    .map(policy.ruleOf)
    .flatMap((rule) => [...everyGrantOf(rule), ...columnGrantsOf(rule)])

/** The parts of the caller that any rule reads, each to its end. */
const pathsRead = (
  { policy }: Caller,
  user: Record<string, unknown>
): string[][] => {
  const paths = grantsIn(policy).flatMap(({ where }) =>
    typeof where === 'function' ? pathsReadBy(user, where) : []
  )
  const spy = new Proxy(user, {
    get: (_user, key: string) => (paths.push([key]), user[key]),
  })
  for (const model of policy.ruled)
    everyConditionOn({ policy, user: spy }, model)
  const texts = [...new Set(paths.map((path) => path.join('.')))]
  return texts
    .filter((text) => !texts.some((other) => other.startsWith(`${text}.`)))
    .map((text) => text.split('.'))
}

const wordsOf = (name: string): string[] =>
  spaced(name)
    .toLowerCase()
    .split(' ')
    .map((word) => pluralize.singular(word))
    .filter((word) => !['id', 'is', 'has', 'current'].includes(word))

/**
 * A part that is no field is computed, and only names can suggest from what: `roles` from
 * `role`, `isAdmin` or an enum that has ADMIN, and `orgId` from `org` or from the `orgId` of a profile.
 */
const likelyPaths = (
  policy: Policy,
  model: Model,
  name: string
): string[][] => {
  const roles = grantsIn(policy).flatMap(({ role = [] }) => role)
  const words = [name, ...(name === 'roles' ? roles : [])].flatMap(wordsOf)
  const fitting = ({ fields }: Model): string[] =>
    fields
      .filter(({ name: own, kind, type }) =>
        [
          own,
          ...(kind === 'object' ? [type] : enumValues(policy.datamodel, type)),
        ]
          .flatMap(wordsOf)
          .some((word) => words.includes(word))
      )
      .map((column) => column.name)

  if (fitting(model).length > 0) return fitting(model).map((own) => [own])
  return model.fields
    .filter(({ kind, isList }) => kind === 'object' && !isList)
    .flatMap((column) =>
      fitting(policy.target(column)).map((own) => [column.name, own])
    )
}

const withKeys = ({ name, relationFromFields = [] }: Column): string[] => [
  name,
  ...relationFromFields,
]

const sourcesAlong = (
  policy: Policy,
  { model, rows }: Pick<Source, 'model' | 'rows'>,
  [name, ...rest]: string[]
): Source[] => {
  if (!name) {
    const columns = model.fields.filter(({ kind }) => kind !== 'object')
    return [{ model, rows, names: columns.map((each) => each.name) }]
  }
  const column = columnOf(model, name)
  if (!column) {
    return likelyPaths(policy, model, name).flatMap((path) =>
      sourcesAlong(policy, { model, rows }, [...path, ...rest])
    )
  }
  if (column.kind !== 'object') return [{ model, rows, names: [name] }]
  const back = policy.back(column)
  const next = { model: policy.target(column), rows: through(back, rows) }
  return [
    { model, rows, names: withKeys(column), isLink: true },
    { ...next, names: withKeys(back), isLink: true },
    ...sourcesAlong(policy, next, rest),
  ]
}

const allSources = remembered((caller: Caller): Source[] => {
  const { policy, user } = caller
  const model =
    policy.login ??
    policy.ruled.find(({ name }) => ['User', 'Member'].includes(name))
  if (!user || !model) return []
  const own = { model, rows: isCaller(caller, model) }
  return pathsRead(caller, user).flatMap((path) =>
    sourcesAlong(policy, own, path)
  )
})

/** The sources in one model's rows, each with just those of `names` that count. */
export const sourcesIn = (
  caller: Caller,
  model: Model,
  names: string[]
): Source[] => {
  const { mayWiden = [] } = caller.policy.ruleOf(model)
  return allSources(caller)
    .filter((source) => source.model === model && source.rows)
    .map((source) => ({
      ...source,
      names: names.filter(
        (name) => source.names.includes(name) && !mayWiden.includes(name)
      ),
    }))
    .filter((source) => source.names.length > 0)
}
