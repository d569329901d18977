// One team with a row of each model, and the people around it. It stands in for a database.

import {
  columnOf,
  keyColumnsOf,
  type Column,
  type Model,
} from '../../datamodel'
import { remembered } from '../../rules/remembered'
import type { Policy, Team } from '../../server/access/policy'
import { everyGrantOf } from '../../server/access/rule'
import type { Row } from '../../server/prisma/table'
import { asStored, plainStanding } from '../scaffold/access/teamRoles'

export interface Person {
  name: string
  /** The columns of their membership, if they are in the team. */
  standing?: Row
  roles?: string[]
  isOwner?: boolean
}

/** A column of which nothing is known gives undefined. */
export interface Example {
  valueOf(name: string): unknown
}

export const AUTHOR = 'author'
export const VISITOR = 'visitor'

const teamAround = (policy: Policy, model: Model): Team | undefined =>
  policy.teamPathOf(model)?.team ??
  policy.teams.find(({ login }) => login === model)

const ranksIn = (policy: Policy, team: Team): Person[] => {
  const { ranks, members, managers, founder, active } = team
  const column = members && ranks && columnOf(members.model, ranks.column)
  if (ranks && column)
    return ranks.values.map((value) => ({
      name: String(value),
      standing: { ...active, [column.name]: asStored(column, value) },
    }))
  const isRanked = Object.keys(managers ?? {}).length > 0
  return [
    ...(isRanked ? [{ name: 'manager', standing: { ...founder } }] : []),
    ...(members
      ? [{ name: 'member', standing: plainStanding(team, policy.datamodel) }]
      : []),
  ]
}

/** The author is a plain member, to whom the row's relations to a user lead. */
export const peopleAround = (policy: Policy, model: Model): Person[] => {
  const team = teamAround(policy, model)
  const roles = policy.ruled
    .flatMap((each) => everyGrantOf(policy.ruleOf(each)))
    .flatMap(({ role = [] }) => role)
  return [
    ...(team?.owner ? [{ name: `its ${team.owner.name}`, isOwner: true }] : []),
    ...(team ? ranksIn(policy, team) : []),
    { name: AUTHOR, standing: team && plainStanding(team, policy.datamodel) },
    ...[...new Set(roles)].map((role) => ({
      name: `role ${role}`,
      roles: [role],
    })),
    { name: 'stranger' },
    { name: VISITOR },
  ]
}

/** The row of `subject`, which `writer` has written. */
export const exampleOf = (
  policy: Policy,
  subject: Model,
  { people, writer }: { people: Person[]; writer: Person }
): Example => {
  const { login, target, back } = policy
  const team = teamAround(policy, subject)
  const inTeam = people.filter(({ standing }) => standing)
  const owner = people.find(({ isOwner }) => isOwner) ?? writer
  const author = people.find(({ name }) => name === AUTHOR) as Person
  const { members, person } = team ?? {}
  const isPersons = (model: Model): boolean =>
    model === login || (model === members?.model && !person?.isList)

  /** Whose rows lie behind a relation of `whose` row. Undefined if that is not known. */
  const behind = (model: Model, column: Column, whose: Person) => {
    if (column === members?.column)
      return isPersons(members.model) ? inTeam : [author]
    if (column === person && person.isList) return inTeam
    if (column === team?.owner) return [owner]
    if (team?.owner && column === back(team.owner))
      return whose === owner ? [author] : []
    if (column === members?.back || (person && column === back(person)))
      return whose.standing ? [whose] : []
    if (target(column) !== login) return column.isList ? undefined : [author]
    // Without a team, all that a row lies under is its writer's too.
    return [
      isPersons(model) ? whose : model === subject || !team ? writer : author,
    ]
  }

  const rowOf = remembered((model: Model) =>
    remembered((whose: Person): Example => {
      const related = (column: Column) =>
        behind(model, column, whose)?.map((each) => rowOf(target(column))(each))
      return {
        valueOf(name) {
          const column = columnOf(model, name)
          if (column?.kind === 'object')
            return column.isList
              ? related(column)
              : (related(column)?.[0] ?? null)
          if (model === login && keyColumnsOf(model).includes(name))
            return whose.name
          const relation = model.fields.find((each) =>
            each.relationFromFields?.includes(name)
          )
          if (relation)
            return related(relation)?.[0]
              ? target(relation) === login
                ? behind(model, relation, whose)?.[0].name
                : relation.type
              : null
          if (name === policy.ruleOf(model).softDelete) return null
          if (
            everyGrantOf(policy.ruleOf(model)).some(({ own }) => own === name)
          )
            return writer.name
          return model === members?.model ? whose.standing?.[name] : undefined
        },
      }
    })
  )
  return rowOf(subject)(isPersons(subject) ? writer : author)
}
