// The rows of a generated scenario, as source text. Each person has one row of each model that is needed.

import {
  belongsTo,
  keyColumnsOf,
  lowerFirst,
  needsValue,
  type Column,
  type Model,
} from '../../../datamodel'
import { propertiesOf } from '../../../rules/unknown'
import type { Team } from '../../../server/access/policy'
import { everyGrantOf } from '../../../server/access/rule'
import { CommandError } from '../../../shell/command'
import { rightsOf, roleIn, roleValuesOf } from '../access/teams'
import { pascal } from '../names'
import { emailOf } from '../plan/columns'
import { columnType, quote } from '../plan/columnTypes'
import type { AppModels } from '../settings'

import { block } from './block'
import type { Person } from './expectations'

export const literal = (value: unknown, column?: Column): string => {
  if (column?.type === 'BigInt') return `BigInt(${quote(value)})`
  if (column?.kind !== 'enum') return quote(value)
  return Array.isArray(value)
    ? `[${value.map((each) => `${quote(each)} as const`)}]`
    : `${quote(value)} as const`
}

/** The columns of a membership that manages nothing and has no more rights than it must. */
export const plainStanding = (
  team: Team,
  { datamodel }: AppModels
): Record<string, unknown> => {
  const holder = team.members?.model ?? team.login
  const role = roleIn(holder, team.model, team.login)
  const managing: unknown[] = [
    propertiesOf(team.managers)[role?.name ?? ''],
  ].flatMap((each) => propertiesOf(each).in ?? each)
  const values =
    role?.type === 'Boolean'
      ? [false]
      : role
        ? roleValuesOf(role, datamodel)
        : []
  const plain = [role?.default, ...values].find(
    (each) => each !== undefined && !managing.includes(each)
  )
  return {
    ...(role && plain !== undefined && { [role.name]: plain }),
    ...(team.person &&
      Object.fromEntries(rightsOf(holder).map(({ name }) => [name, false]))),
    ...team.active,
  }
}

interface Options {
  appModels: AppModels
  /** The model under test, and the value that its schema takes for a column, if that is an input. */
  subject: Model
  inputFor: (column: Column, n: number) => { value: unknown } | undefined
}

export const scenarioFor = ({ appModels, subject, inputFor }: Options) => {
  const { datamodel, login, policy } = appModels
  const tables = new Map<Model, Map<Person, string>>()
  const serials = new Map<Model, number>()
  const ownTeam = policy.teamPathOf(subject)?.team
  const nameOf = (model: Model, who: Person): string =>
    `scenario.${lowerFirst(model.name)}.${who}`

  /** The relations that a row cannot do without, or without which nobody could reach it. */
  const parentsOf = (model: Model): Column[] =>
    belongsTo(model).filter(
      (column) =>
        column.isRequired ||
        (model !== login &&
          (policy.followed(model).includes(column) ||
            (column === policy.teamAt(model)?.owner &&
              !needs(login as Model, model)) ||
            everyGrantOf(policy.ruleOf(model)).some(
              ({ own }) => own === column.name && !needs(login as Model, model)
            )))
    )
  const needs = (model: Model, other: Model, path: Model[] = []): boolean =>
    model === other ||
    (!path.includes(model) &&
      belongsTo(model).some(
        (column) =>
          (column.isRequired || policy.followed(model).includes(column)) &&
          needs(policy.target(column), other, [...path, model])
      ))

  /** What a team's rule reads on a membership, or on a person. */
  const standingOf = (model: Model, who: Person): Record<string, unknown> =>
    Object.assign(
      {},
      ...policy.teams
        .filter(({ members }) => members?.model === model)
        .map((team) => ({
          ...plainStanding(team, appModels),
          ...(who !== 'colleague' && team.founder),
        }))
    )

  const columnsOf = (model: Model, who: Person): string[] => {
    // The test's own input is number 3.
    const n = (serials.get(model) ?? (model === subject ? 3 : 0)) + 1
    serials.set(model, n)
    const keys = belongsTo(model).flatMap((each) => each.relationFromFields)
    const standing = standingOf(model, who)

    return model.fields.flatMap((column) => {
      const { name } = column
      if (keys.includes(name)) return []
      if (name in standing) return `${name}: ${literal(standing[name], column)}`
      const input = model === subject && inputFor(column, n)
      if (input) return `${name}: ${literal(input.value, column)}`
      if (!needsValue(column) && column !== emailOf(appModels)) return []
      const type = columnType(column, { label: '""', datamodel })
      const other = column.type === 'DateTime' ? 'new Date(0)' : `'${n % 2}'`
      return `${name}: ${type ? literal(type.sample(n), column) : column.type === 'Bytes' ? `Buffer.from('${n}')` : other}`
    })
  }

  /** Gives the source text that refers to `who`'s row, which it adds with all that it needs. */
  const rowOf = (model: Model, who: Person, path: Model[] = []): string => {
    if (tables.get(model)?.has(who)) return nameOf(model, who)
    if (path.includes(model)) {
      throw new CommandError(
        `${model.name} requires a row of its own kind, so no first row could be created. Make that relation optional.`
      )
    }
    const above = (other: Model, person: Person): string =>
      rowOf(other, person, [...path, model])
    const pointers = parentsOf(model).flatMap((column) => {
      const target = policy.target(column)
      const row = above(
        target,
        who === 'colleague' && policy.teamAt(target) ? 'owner' : who
      )
      return (column.relationFromFields ?? []).map(
        (name, index) => `${name}: ${row}.${column.relationToFields?.[index]}`
      )
    })

    const team = policy.teamAt(model)
    const people: Person[] =
      team === ownTeam && who === 'owner' ? [who, 'colleague'] : [who]
    const { column, back } = team?.members ?? {}
    const joined =
      team && column && !team.person && (back?.isList || !back?.isRequired)
        ? people.map((each) => {
            const row = above(team.login, each)
            return `{ ${keyColumnsOf(team.login).map((name) => `${name}: ${row}.${name}`)} }`
          })
        : []
    // As a branch holds its people.
    const held = policy.teams
      .filter(
        ({ members, person }) =>
          members?.model === model &&
          person?.isList &&
          !policy.back(person).isRequired
      )
      .map(
        ({ person, login: of }) =>
          `${person?.name}: { connect: { ${keyColumnsOf(of).map((name) => `${name}: ${above(of, who)}.${name}`)} } }`
      )
    const entries = [
      ...held,
      ...columnsOf(model, who),
      ...new Set(pointers),
      joined.length > 0 && `${column?.name}: { connect: [${joined}] }`,
    ]
    tables.set(model, (tables.get(model) ?? new Map()).set(who, block(entries)))
    if (team?.person && team.members)
      waiting.push(
        ...people.map((each) => [team.members?.model as Model, each] as const)
      )
    return nameOf(model, who)
  }
  // Memberships come after their teams, and after whatever is being added.
  const waiting: (readonly [Model, Person])[] = []

  return {
    needs,
    rowOf(model: Model, who: Person): string {
      const name = rowOf(model, who)
      for (let next; (next = waiting.shift()); ) rowOf(...next)
      return name
    },
    /** Who has a row of a model. */
    holdersOf: (model: Model): Person[] => [
      ...(tables.get(model)?.keys() ?? []),
    ],
    /** Each model's rows, after those that they refer to. */
    tables: () =>
      [...tables].map(([model, rows]) => ({
        model,
        Name: model.name,
        Row: `${pascal(model.name)}Row`,
        table: lowerFirst(model.name),
        rows: [...rows],
      })),
  }
}
