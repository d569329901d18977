// What a membership's columns say of its person: their role, their rank and their rights.

import sortBy from 'lodash/sortBy'

import {
  enumValues,
  type Column,
  type Datamodel,
  type Model,
} from '../../../datamodel'
import { propertiesOf } from '../../../rules/unknown'
import type { Team } from '../../../server/access/policy'
import { hasRoleAmong } from '../../../server/access/roleColumn'
import type { Conditions, Rule } from '../../../server/access/rule'
import { wordsOf } from '../names'

export const MANAGING = /owner|admin|manager|maintainer|lead|head|founder/i
const WORKING = /member|user|staff|agent|editor|writer|author|contributor|dev/i
const WATCHING = /viewer|guest|read.?only|reader|observer/i

/** Booleans such as `canDelete`. */
export const rightsOf = ({ fields }: Model): Column[] =>
  fields.filter(
    ({ type, name }) => type === 'Boolean' && /^(can|may) /.test(wordsOf(name))
  )

export const isRole = ({ name, kind, type, isList }: Column): boolean =>
  type === 'Boolean'
    ? !isList && /^(is )?(\w+ )?(admin|owner|manager)$/.test(wordsOf(name))
    : (kind === 'enum' || type === 'String') &&
      /\b(roles?|ranks?|access( level)?|permission( level)?)$/.test(
        wordsOf(name)
      )

/** The column that says who manages. On the login's model, a plain `role` may be the whole app's. */
export const roleIn = (
  holder: Model,
  model: Model,
  login: Model
): Column | undefined =>
  holder.fields.filter(isRole).find(
    ({ name }) =>
      holder !== login ||
      wordsOf(name)
        .split(' ')
        .some(
          (word) => word === 'team' || wordsOf(model.name).startsWith(word)
        ) ||
      (name === 'role' && login.fields.some((each) => each.name === 'roles'))
  )

/** The values of a role column: an enum's, or for text the usual ones. */
export const roleValuesOf = (role: Column, datamodel: Datamodel): string[] => {
  if (role.kind === 'enum') return enumValues(datamodel, role.type)
  const [given] = [role.default].flat()
  const usual = typeof given === 'string' && given ? given : 'member'
  const inCase = (word: string) =>
    usual === usual.toUpperCase() ? word.toUpperCase() : word
  return [
    ...new Set([inCase('owner'), inCase('admin'), inCase('member'), usual]),
  ]
}

const BY_RANK = [/owner|founder/i, /admin|head/i, MANAGING]

const rankOf = (value: string): number => {
  const place = BY_RANK.findIndex((pattern) => pattern.test(value))
  if (place >= 0) return place
  return BY_RANK.length + (WATCHING.test(value) ? 2 : +!WORKING.test(value))
}

/** A role column's values from the highest down, as their names suggest. None unless one of them manages. */
export const ranksOf = (role: Column, datamodel: Datamodel): string[] => {
  const values = role.type === 'Boolean' ? [] : roleValuesOf(role, datamodel)
  return values.some((value) => MANAGING.test(value))
    ? sortBy(values, rankOf)
    : []
}

/** The roles that only look: those that say so, and where several lie below the managers, those that do not say that they work. */
export const onlookersIn = (role: Column, datamodel: Datamodel): string[] => {
  const below = ranksOf(role, datamodel).filter(
    (value) => !MANAGING.test(value) && !WATCHING.test(value)
  )
  return enumValues(datamodel, role.type).filter(
    (value) =>
      WATCHING.test(value) ||
      (below.length > 1 && below.includes(value) && !WORKING.test(value))
  )
}

const VERBS = {
  create: 'create|add',
  update: 'update|edit',
  delete: 'delete|remove',
}

/** The rule of rows that the people of `team` share, as far as their memberships let them. */
export const sharingIn = (
  team: string,
  { holder, role }: { holder?: Model; role?: Column },
  datamodel: Datamodel
): Rule => {
  const everyone = { colleagues: team }
  const onlookers = role ? onlookersIn(role, datamodel) : []
  const byRole = (): Conditions | undefined => {
    if (!role || onlookers.length === 0) return undefined
    const others = roleValuesOf(role, datamodel).filter(
      (value) => !onlookers.includes(value)
    )
    if (others.every((value) => MANAGING.test(value))) return { managers: team }
    const rights = role.isList
      ? hasRoleAmong(role, others)
      : { [role.name]: { notIn: onlookers } }
    return { ...everyone, with: rights }
  }
  const byRight = (verbs: string): Conditions | undefined => {
    const right = (holder ? rightsOf(holder) : []).find(({ name }) =>
      new RegExp(`^\\w+ (${verbs})$`).test(wordsOf(name))
    )
    return right && { ...everyone, with: { [right.name]: true } }
  }

  const write = byRight('write|edit|update') ?? byRole()
  const own = Object.entries(VERBS).flatMap(([action, verbs]) => {
    const grant = byRight(verbs)
    return grant ? [[action, grant]] : []
  })
  return {
    ...(write ? { read: everyone, write } : { all: everyone }),
    ...Object.fromEntries(own),
  }
}

/** A role as its column holds it. */
export const asStored = (role: Column, value: unknown): unknown =>
  role.isList ? [value] : value

/** The columns of a membership that manages nothing and has no more rights than it must. */
export const plainStanding = (
  team: Team,
  datamodel: Datamodel
): Record<string, unknown> => {
  const holder = team.members?.model ?? team.login
  const role = roleIn(holder, team.model, team.login)
  const filter = propertiesOf(team.managers)[role?.name ?? '']
  const { in: among, hasSome, has } = propertiesOf(filter)
  const managing = [among ?? hasSome ?? has ?? filter].flat()
  const values =
    role?.type === 'Boolean'
      ? [false]
      : role
        ? roleValuesOf(role, datamodel)
        : []
  const plain = [role?.default, values]
    .flat()
    .find((each) => each !== undefined && !managing.includes(each))
  return {
    ...(role && plain !== undefined && { [role.name]: asStored(role, plain) }),
    ...(team.person &&
      Object.fromEntries(rightsOf(holder).map(({ name }) => [name, false]))),
    ...team.active,
  }
}
