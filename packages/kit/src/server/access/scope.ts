// A caller, together with the client or transaction that their queries go through.

import { keyColumnsOf, lowerFirst, type Model } from '../../datamodel'
import { withPlainRows } from '../prisma/computedFields'
import { addressOf, amongKeys, keyIn, keyTest, rowKeyOf } from '../prisma/keys'
import type { Delegate, Row } from '../prisma/table'
import { tableNamed } from '../prisma/table'
import { withoutBytes } from '../prisma/withoutBytes'

import { conditionFor, isMine, leadsToCaller, type Caller } from './compile'
import { allOf, toWhere, type Condition, type Where } from './conditions'
import type { Operation } from './rule'

export interface Scope extends Caller {
  client: object
}

export const tableOf = ({ client }: Scope, model: Model): Delegate =>
  withoutBytes(
    withPlainRows(tableNamed(client, lowerFirst(model.name)), client),
    model
  )

export const whereOf = (
  caller: Caller,
  model: Model,
  operation: Operation
): Where => toWhere(model, conditionFor(caller, model, operation))

export const selecting = (columns: readonly string[]): Record<string, true> =>
  Object.fromEntries(columns.map((name) => [name, true]))

/** Of these keys, as text, the ones whose rows meet `condition`. */
export const keysMatching = async (
  scope: Scope,
  model: Model,
  { keys, condition }: { keys: Row[]; condition: Condition }
): Promise<Set<string>> => {
  const columns = Object.keys(keys[0] ?? {})
  const found = new Set<string>()
  const table = tableOf(scope, model)
  const possible = keys.filter(keyTest(table, columns))
  for (const among of condition ? amongKeys(possible) : []) {
    const rows = await table.findMany({
      where: toWhere(model, allOf(among, condition)),
      select: selecting(columns),
    })
    for (const row of rows)
      found.add(addressOf(...columns.map((name) => row[name])))
  }
  return found
}

/** The rows that have these keys, whoever may read them, by their key as text. */
export const rowsByKey = async (
  scope: Scope,
  model: Model,
  { keys, include }: { keys: Row[]; include?: object }
): Promise<Map<string, Row>> => {
  const found = new Map<string, Row>()
  for (const where of amongKeys(keys))
    for (const row of await tableOf(scope, model).findMany({ where, include }))
      found.set(rowKeyOf(model, row), row)
  return found
}

/** The keys of the rows that meet `condition`, up to `take`. */
export const keysWhere = async (
  scope: Scope,
  model: Model,
  { condition, take }: { condition: Condition; take?: number }
): Promise<Row[]> =>
  condition
    ? (
        await tableOf(scope, model).findMany({
          where: toWhere(model, condition),
          select: selecting(keyColumnsOf(model)),
          take,
        })
      ).map((row) => keyIn(model, row))
    : []

export const exists = async (
  scope: Scope,
  model: Model,
  condition: Condition
): Promise<boolean> =>
  (await keysWhere(scope, model, { condition, take: 1 })).length > 0

const MOST_TEAMS = 100

/**
 * The scope with the caller's teams looked up. A database can then start from the
 * index on a team's key, where it would otherwise try the rule on every row.
 */
export const knowingTeams = async (
  scope: Scope,
  model: Model
): Promise<Scope> => {
  const team = scope.policy.teamPathOf(model)?.team
  if (!team || !scope.user || scope.teamKeys?.has(team)) return scope
  const { key, members, owner } = team
  const [held] = members?.back.relationFromFields ?? []
  if (members && String(members.back.relationToFields) !== key) return scope

  const take = MOST_TEAMS + 1
  const condition = owner ? leadsToCaller(scope, owner) : false
  const owned = await keysWhere(scope, team.model, { condition, take })
  const joined = members
    ? await tableOf(scope, members.model).findMany({
        where: toWhere(members.model, isMine(scope, team)),
        select: { [held]: true },
        take,
      })
    : []
  const keys = [
    ...owned.map((row) => row[key]),
    ...joined.map((row) => row[held]),
  ]
  if (keys.length > MOST_TEAMS) return scope
  const teamKeys = new Map(scope.teamKeys).set(
    team,
    keys.filter((each) => each !== null)
  )
  return { ...scope, teamKeys }
}

/** Whether every row that meets `rows` meets `condition`. By two counts, since SQL's NOT passes over a null. */
export const holdsForAll = async (
  scope: Scope,
  model: Model,
  { rows, condition }: { rows: Condition; condition: Condition }
): Promise<boolean> => {
  if (condition === true) return true
  const count = (which: Condition) =>
    tableOf(scope, model).count({ where: toWhere(model, which) })
  return (await count(rows)) === (await count(allOf(rows, condition)))
}
