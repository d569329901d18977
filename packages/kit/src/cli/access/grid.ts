// Who may do what to a model's rows, by the same filters that the database gets.

import cloneDeepWith from 'lodash/cloneDeepWith'

import { keyColumnsOf, type Datamodel, type Model } from '../../datamodel'
import { conditionFor } from '../../server/access/compile'
import { policyOf, type Rules } from '../../server/access/policy'
import { ACTIONS, type Action } from '../../server/access/rule'
import type { Verdict } from '../../server/access/verdicts'

import {
  AUTHOR,
  exampleOf,
  peopleAround,
  VISITOR,
  type Person,
} from './example'
import { meets } from './meets'

/** By person. Undefined stands for "some rows". */
export type Grid = Record<string, Record<Action, Verdict>>

/** What a `where` would read of `getCurrentUser` is not known here. */
const withoutFunctions = (rules: Rules): Rules =>
  cloneDeepWith({ ...rules }, (value) =>
    typeof value === 'function' ? () => ({ '': true }) : undefined
  )

export const gridOf = (
  datamodel: Datamodel,
  rules: Rules,
  model: Model
): Grid => {
  const policy = policyOf(datamodel, withoutFunctions(rules))
  const people = peopleAround(policy, model)
  const author = people.find(({ name }) => name === AUTHOR) as Person
  const keys = ['id', ...(policy.login ? keyColumnsOf(policy.login) : [])]

  const may = (person: Person, action: Action): Verdict => {
    const { name, roles } = person
    const user =
      name === VISITOR
        ? undefined
        : { ...Object.fromEntries(keys.map((key) => [key, name])), roles }
    const writer = action === 'create' ? person : author
    return meets(
      exampleOf(policy, model, { people, writer }),
      conditionFor({ policy, user }, model, action)
    )
  }
  return Object.fromEntries(
    people.map((person) => [
      person.name,
      Object.fromEntries(ACTIONS.map((each) => [each, may(person, each)])),
    ])
  ) as Grid
}

export const gridInLines = (grid: Grid): string[] => {
  const width = Math.max(...Object.keys(grid).map(({ length }) => length)) + 2
  const line = (name: string, cells: readonly string[]): string =>
    (
      name.padEnd(width) + cells.map((each) => each.padEnd(8)).join('')
    ).trimEnd()
  const word = (answer: Verdict): string =>
    answer === undefined ? 'some' : answer ? 'yes' : '-'
  return [
    line('', ACTIONS),
    ...Object.entries(grid).map(([name, row]) =>
      line(name, Object.values(row).map(word))
    ),
  ]
}
