// What login makes of the columns that an app's own model has already.

import {
  belongsTo,
  columnOf,
  needsValue,
  targetOf,
  type Column,
  type Datamodel,
  type Model,
} from '../../datamodel'
import { isRole } from '../scaffold/access/teamRoles'
import { wordsOf } from '../scaffold/names'
import { grantsPrivileges } from '../scaffold/plan/sensitivity'

/** The columns that sign-up and the profile ask for as a person's name. */
export const nameColumnsOf = (model: Model): string[] => {
  const parts = [/^(first|given) name$/, /^((last|family) |sur)name$/].flatMap(
    (pattern) =>
      model.fields.find(
        ({ name, type }) => type === 'String' && pattern.test(wordsOf(name))
      )?.name ?? []
  )
  return parts.length === 2 && !columnOf(model, 'name') ? parts : ['name']
}

/** By column: the value that someone who may log in has. */
const standingsOf = ({ fields }: Model): [Column, boolean | null][] =>
  fields.flatMap((column): [Column, boolean | null][] => {
    const words = wordsOf(column.name).replace(/^is | at$/, '')
    const isOut = /^(disabled|deactivated|banned|suspended|blocked)$/.test(
      words
    )
    if (column.type === 'DateTime' && !column.isRequired && isOut)
      return [[column, null]]
    return column.type === 'Boolean' &&
      (isOut || /^(active|enabled)$/.test(words))
      ? [[column, !isOut]]
      : []
  })

/** Whether someone who has just signed up has that value. */
const startsAs = ([column, value]: [Column, boolean | null]): boolean =>
  value === null || (column.isRequired && column.default === value)

/** For `createLogin`'s `active`. */
export const activeFilterOf = (model: Model): Record<string, unknown> =>
  Object.fromEntries(
    standingsOf(model)
      .filter(startsAs)
      .map(([{ name }, value]) => [name, value])
  )

/** A row that every new user points to by default, and that a new database lacks. */
export interface DefaultRow {
  relation: Column
  where: Record<string, unknown>
  create: Record<string, unknown>
  /** Its columns that nothing could fill. */
  lacking: string[]
}

export const defaultRowsOf = (
  model: Model,
  datamodel: Datamodel
): DefaultRow[] =>
  belongsTo(model).flatMap((relation) => {
    const value = columnOf(model, String(relation.relationFromFields))?.default
    if (value === undefined || typeof value === 'object') return []
    const where = { [String(relation.relationToFields)]: value }
    const needed = targetOf(relation, datamodel).fields.filter(
      (each) => needsValue(each) && !(each.name in where)
    )
    const named = needed.filter(
      ({ name, type }) => type === 'String' && /^(name|title|label)$/.test(name)
    )
    return {
      relation,
      where,
      create: {
        ...where,
        ...Object.fromEntries(named.map(({ name }) => [name, String(value)])),
      },
      lacking: needed.flatMap((each) =>
        named.includes(each) ? [] : each.name
      ),
    }
  })

/** What has been made of them, and what has not, with the line that would. */
export const noticesFor = (model: Model, datamodel: Datamodel): string[] => [
  ...defaultRowsOf(model, datamodel).map(
    ({ relation, create }) =>
      `A new ${model.name} points to a ${relation.type} by default, so the first sign-up creates ${JSON.stringify(create)} unless it is there. That is in api/src/lib/members/createMember.ts.`
  ),
  ...standingsOf(model).map((each) => {
    const filter = `{ ${each[0].name}: ${each[1]} }`
    return startsAs(each)
      ? `Only a ${model.name} with ${filter} can log in.`
      : `${model.name}.${each[0].name} does not keep anyone from logging in, since it would keep out all who sign up. \`active: ${filter}\` in api/src/lib/members/login.ts makes it.`
  }),
  // It may be a team's role, so it is not taken for the whole app's.
  ...model.fields
    .filter((column) =>
      column.kind === 'object'
        ? grantsPrivileges(targetOf(column, datamodel))
        : isRole(column)
    )
    .map(({ name, type, kind }) => {
      const roles =
        type === 'Boolean'
          ? `if (member.${name}) roles.push('admin')`
          : `roles.push(...[member.${name} ?? []].flat().map((each) => each${kind === 'object' ? '.name' : ''}.toLowerCase()))`
      return `${model.name}.${name} makes nobody an admin: rules read what \`yarn role\` gives. For it to count, select \`${name}: true\` in api/src/lib/auth.ts, and add \`${roles}\`.`
    }),
]
