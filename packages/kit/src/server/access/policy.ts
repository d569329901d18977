// An app's rules, joined to its models. It has no database, so the commands use it too.

import {
  backOf,
  columnOf,
  keyColumnsOf,
  lowerFirst,
  targetOf,
  type Column,
  type Datamodel,
  type Model,
} from '../../datamodel'
import { neighboursOf, type FileColumns } from '../../datamodel/files'
import { remembered } from '../../rules/remembered'

import { everyGrantOf, followedBy, type Rule, type TeamRule } from './rule'

/** By the model's property on `db`. */
export type Rules = Record<string, unknown>

export interface Team
  extends Pick<TeamRule<object, object>, 'active' | 'managers' | 'founder'> {
  model: Model
  /** Its one key column. */
  key: string
  login: Model
  owner?: Column
  /** The relation to its memberships or people, their model, and their relation back. */
  members?: { column: Column; model: Model; back: Column }
  /** Set where there is a model of memberships. For a model that holds many people, such as a branch, it is a list. */
  person?: Column
  ranks?: { column: string; values: readonly (string | number)[] }
}

/** The relations that lead from a model's rows to their team. A team's own has none. */
export interface TeamPath {
  team: Team
  path: Column[]
}

const CLOSED: Rule = {}

/** `filesOf` gives a service's `files` option, for a model that has one. */
export const policyOf = (
  datamodel: Datamodel,
  rules: Rules,
  filesOf: (
    model: Model
  ) => Record<string, FileColumns> | undefined = () => ({})
) => {
  const target = (column: Column): Model => targetOf(column, datamodel)
  const back = (column: Column) => backOf(column, datamodel) as Column
  const ruleOf = remembered(
    ({ name }: Model) =>
      (Object.hasOwn(rules, lowerFirst(name))
        ? rules[lowerFirst(name)]
        : CLOSED) as Rule
  )
  const ruled = datamodel.models.filter((model) => ruleOf(model) !== CLOSED)

  const usualNeighbours = remembered((model: Model) =>
    remembered((column: Column) => neighboursOf(model, column))
  )
  /** A file's name, type and size have its rule, unless they have their own. */
  const columnRulesOf = (model: Model): NonNullable<Rule['columns']> => {
    const { columns = {} } = ruleOf(model)
    const inherited = Object.entries(columns).flatMap(([name, rule]) => {
      const column = columnOf(model, name)
      if (column?.type !== 'Bytes') return []
      const beside = filesOf(model)?.[name] ?? usualNeighbours(model)(column)
      return Object.values(beside).map((each) => [each, rule])
    })
    return inherited.length > 0
      ? { ...columns, ...Object.fromEntries(inherited), ...columns }
      : columns
  }

  const teams = ruled.flatMap((model): Team[] => {
    const { team } = ruleOf(model)
    if (!team) return []
    const column = columnOf(model, team.members ?? '')
    const person = column && columnOf(target(column), team.person ?? '')
    const owner = columnOf(model, team.owner ?? '')
    const [[ranked, values = []] = []] = Object.entries(team.ranks ?? {})
    const isNumber =
      column && columnOf(target(column), ranked ?? '')?.type === 'Int'
    return [
      {
        ...team,
        model,
        owner,
        person,
        ranks: ranked
          ? {
              column: ranked,
              values: values.map((each) => (isNumber ? Number(each) : each)),
            }
          : undefined,
        key: keyColumnsOf(model)[0],
        login: target((person ?? column ?? owner) as Column),
        members: column && {
          column,
          model: target(column),
          back: back(column),
        },
      },
    ]
  })
  const teamAt = (model: Model): Team | undefined =>
    teams.find((team) => team.model === model)

  /** The relations whose rows a model's access follows. */
  const followed = remembered((model: Model): Column[] =>
    [...new Set(everyGrantOf(ruleOf(model)).flatMap(followedBy))].map(
      (name) => columnOf(model, name) as Column
    )
  )

  /** The shortest way to a row's team. Where a row may lack that, the others follow. */
  const teamPathsOf = remembered((model: Model): TeamPath[] => {
    const team = teamAt(model)
    if (team) return [{ team, path: [] }]
    const all = followed(model)
      .filter(({ relationFromFields }) => relationFromFields?.length)
      .flatMap((column) =>
        teamPathsOf(target(column)).map((each) => ({
          ...each,
          path: [column, ...each.path],
        }))
      )
      .sort((a, b) => a.path.length - b.path.length)
    return all[0]?.path.every(({ isRequired }) => isRequired)
      ? [all[0]]
      : all.filter((each) => each.team === all[0].team)
  })
  const teamPathOf = (model: Model): TeamPath | undefined =>
    teamPathsOf(model)[0]

  const [login] = [
    ...teams.map((team) => team.login),
    ...ruled.flatMap((model) =>
      everyGrantOf(ruleOf(model)).flatMap(({ self, own = '' }) => {
        const column = columnOf(model, own)
        return self ? model : column?.kind === 'object' ? target(column) : []
      })
    ),
  ] as (Model | undefined)[]

  return {
    ...{ datamodel, ruled, teams, login },
    ...{ target, back, ruleOf, columnRulesOf, teamAt, followed },
    ...{ teamPathOf, teamPathsOf },
    /** As a history's entry names it. The model may be gone since. */
    modelCalled: (name: string): Model | undefined =>
      datamodel.models.find((each) => each.name === name),
    /** Whether a row is there, and not stamped as deleted. */
    isPresent: (model: Model, row?: Record<string, unknown> | null): boolean =>
      Boolean(row && !row[ruleOf(model).softDelete ?? '']),
    /** The team whose memberships this model holds. */
    membershipOf: (model: Model): Team | undefined =>
      teams.find(
        ({ person, members }) =>
          person && !person.isList && members?.model === model
      ),
  }
}

export type Policy = ReturnType<typeof policyOf>

export const modelNamed = (
  { models }: Datamodel,
  accessor: string
): Model | undefined => models.find(({ name }) => lowerFirst(name) === accessor)

/** A relation whose links have no model of their own. */
export const isManyToMany = ({ back }: Policy, column: Column): boolean =>
  column.kind === 'object' && column.isList && back(column).isList
