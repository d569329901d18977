// The rows of a generated scenario, as source text. Each person has one row of each model that is needed.

import {
  belongsTo,
  enumValues,
  foreignKeyColumnsOf,
  keyColumnsOf,
  lowerFirst,
  needsValue,
  type Column,
  type Model,
} from '../../../datamodel'
import { everyGrantOf } from '../../../server/access/rule'
import { CommandError } from '../../../shell/command'
import { plainStanding } from '../access/teamRoles'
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
  /** How many rows a unique enum leaves room for. */
  const roomIn = (model: Model): number =>
    Math.min(
      ...model.fields
        .filter((each) => each.kind === 'enum' && (each.isUnique || each.isId))
        .filter(({ name }) => !foreignKeyColumnsOf(model).includes(name))
        .map(({ type }) => enumValues(datamodel, type).length)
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
          ...plainStanding(team, datamodel),
          ...(who !== 'colleague' && team.founder),
        }))
    )

  const columnsOf = (model: Model, who: Person): string[] => {
    // The test's own input is number 3.
    const n = (serials.get(model) ?? (model === subject ? 3 : 0)) + 1
    serials.set(model, n)
    const keys = foreignKeyColumnsOf(model)
    const standing = standingOf(model, who)

    return model.fields.flatMap((column) => {
      const { name } = column
      if (keys.includes(name)) return []
      if (name in standing) return `${name}: ${literal(standing[name], column)}`
      const input = model === subject && inputFor(column, n)
      if (input) return `${name}: ${literal(input.value, column)}`
      const isScarce = column.kind === 'enum' && column.isUnique
      if (!needsValue(column) && column !== emailOf(appModels) && !isScarce)
        return []
      const type = columnType(column, { label: '""', datamodel })
      const other = column.type === 'DateTime' ? 'new Date(0)' : `'${n % 2}'`
      return `${name}: ${type ? literal(type.sample(n), column) : column.type === 'Bytes' ? `Buffer.from('${n}')` : other}`
    })
  }

  /** Gives the source text that refers to `who`'s row, which it adds with all that it needs. */
  const rowOf = (model: Model, who: Person, path: Model[] = []): string => {
    if (tables.get(model)?.has(who)) return nameOf(model, who)
    // Rows that are few, and nobody's, are one for everyone.
    const [first] = tables.get(model)?.keys() ?? []
    if (first && roomIn(model) < Infinity && parentsOf(model).length === 0)
      return nameOf(model, first)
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
    /** A unique enum has no value left for another row. */
    isFull: (model: Model): boolean =>
      roomIn(model) <= (tables.get(model)?.size ?? 0),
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
