// Which models are teams, as far as the schema tells. Each finding is printed.

import sortBy from 'lodash/sortBy'

import {
  backOf,
  belongsTo,
  enumValues,
  keyColumnsOf,
  needsValue,
  targetOf,
  uniqueKeysOf,
  type Column,
  type Datamodel,
  type Model,
} from '../../../datamodel'
import type { Rule } from '../../../server/access/rule'
import { wordsOf } from '../names'
import {
  emailIn,
  grantsPrivileges,
  isCreator,
  whyRefused,
} from '../plan/sensitivity'

const TEAM =
  /\b(team|organi[sz]ation|org|workspace|tenant|company|household|family|club|group|crew|guild)$/
const MEMBERSHIP = /\b(member(ship)?|collaborator|teammate|staff|seat)s?$/
const PERSONAL =
  /\b(like|bookmark|favou?rite|vote|star|follow(er)?|watch(er)?|rating|reaction|pin|view|visit|progress|preference|subscription|request|application|invit(e|ation))s?$/
const MANAGING = /owner|admin|manager|maintainer|lead|head|founder/i
const WATCHING = /viewer|guest|read.?only|reader|observer/i
const WAITING =
  /pending|invited|requested|suspended|banned|inactive|removed|left|rejected/i

/** Something that one person does to a row, and that gives them no say in it. */
export const isPersonal = ({ name }: Model): boolean =>
  PERSONAL.test(wordsOf(name))

/** Booleans such as `canDelete`. */
export const rightsOf = ({ fields }: Model): Column[] =>
  fields.filter(
    ({ type, name }) => type === 'Boolean' && /^(can|may) /.test(wordsOf(name))
  )

const isRole = ({ name, kind, type, isList }: Column): boolean =>
  !isList &&
  (type === 'Boolean'
    ? /^(is )?(\w+ )?(admin|owner|manager)$/.test(wordsOf(name))
    : (kind === 'enum' || type === 'String') &&
      /\b(role|access( level)?|permission( level)?)$/.test(wordsOf(name)))

export interface Found {
  /** The rule's `team`. */
  team: NonNullable<Rule['team']>
  /** The model of memberships, or the login's. */
  holder: Model
  role?: Column
  why: string[]
}

interface Schema {
  datamodel: Datamodel
  login: Model
}

const soleOf = <Item>(items: Item[]): Item | undefined =>
  items.length === 1 ? items[0] : undefined

/** The relation to the person, if `holder`'s rows could be memberships of `model`. */
const personIn = (
  holder: Model,
  { model, isNamed }: { model: Model; isNamed: boolean },
  { datamodel, login }: Schema
): Column | undefined => {
  const required = belongsTo(holder).filter(
    (column) =>
      column.isRequired && !grantsPrivileges(targetOf(column, datamodel))
  )
  const person = soleOf(
    required.filter((each) => each.type === login.name && !isCreator(each))
  )
  const end = soleOf(required.filter(({ type }) => type !== login.name))
  if (!person || end?.type !== model.name) return undefined
  if (isPersonal(holder) || whyRefused(holder, login)) return undefined

  const ends = [person, end].flatMap((each) => each.relationFromFields ?? [])
  const keys = belongsTo(holder).flatMap(
    (each) => each.relationFromFields ?? []
  )
  const standing = [...holder.fields.filter(isRole), ...rightsOf(holder)]
  const isPair = uniqueKeysOf(holder).some(
    (key) => key.length === 2 && key.every((name) => ends.includes(name))
  )
  const isBare = holder.fields.every(
    (each) =>
      !needsValue(each) || keys.includes(each.name) || standing.includes(each)
  )
  const fits =
    MEMBERSHIP.test(wordsOf(holder.name)) ||
    (standing.length > 0 && (isPair || isBare)) ||
    ((isNamed || TEAM.test(wordsOf(model.name))) &&
      (isNamed ? isPair || isBare : isPair && isBare))
  return fits ? person : undefined
}

/** The values of a role column: an enum's, or for text the usual ones. */
export const roleValuesOf = (role: Column, datamodel: Datamodel): string[] => {
  if (role.kind === 'enum') return enumValues(datamodel, role.type)
  const usual =
    typeof role.default === 'string' && role.default ? role.default : 'member'
  const inCase = (word: string) =>
    usual === usual.toUpperCase() ? word.toUpperCase() : word
  return [
    ...new Set([inCase('owner'), inCase('admin'), inCase('member'), usual]),
  ]
}

const BY_RANK = [/owner|founder/i, /admin|head/i, MANAGING]

const rankOf = (value: string): number => {
  const place = BY_RANK.findIndex((pattern) => pattern.test(value))
  return place < 0 ? BY_RANK.length + Number(WATCHING.test(value)) : place
}

/** The roles that manage, the highest first. */
const managingAmong = (values: string[]): string[] =>
  sortBy(
    values.filter((value) => MANAGING.test(value)),
    rankOf
  )

/** A role column with its values from the highest down, as their names suggest. */
export const ranksOf = (
  role: Column,
  datamodel: Datamodel
): Record<string, string[]> | undefined => {
  const values = role.type === 'Boolean' ? [] : roleValuesOf(role, datamodel)
  return values.some((value) => MANAGING.test(value))
    ? { [role.name]: sortBy(values, rankOf) }
    : undefined
}

/** What a membership must have for a write, where some are only for looking. */
export const rightFor = (
  action: 'create' | 'update' | 'delete',
  { holder, role }: Pick<Found, 'holder' | 'role'>,
  datamodel: Datamodel
): object | undefined => {
  const words = {
    create: 'create|add',
    update: 'update|edit',
    delete: 'delete|remove',
  }
  const right = [words[action], 'write|edit|update']
    .map((pattern) =>
      rightsOf(holder).find(({ name }) =>
        new RegExp(`^\\w+ (${pattern})$`).test(wordsOf(name))
      )
    )
    .find(Boolean)
  if (right) return { [right.name]: true }
  const values = role?.kind === 'enum' ? enumValues(datamodel, role.type) : []
  const watching = values.filter((value) => WATCHING.test(value))
  return role && watching.length > 0
    ? { [role.name]: { notIn: watching } }
    : undefined
}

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

/** Only the memberships that are in force count, where a column says which. */
const activeIn = (holder: Model, datamodel: Datamodel) => {
  for (const { name, type, kind } of holder.fields) {
    if (
      type === 'Boolean' &&
      /^(is )?(active|accepted|approved|confirmed)$/.test(wordsOf(name))
    )
      return { [name]: true }
    const values =
      kind === 'enum' && /\b(status|state)$/.test(wordsOf(name))
        ? enumValues(datamodel, type)
        : []
    const inForce = values.find((value) =>
      /^(active|accepted|approved|joined)$/i.test(value)
    )
    if (inForce && values.some((value) => WAITING.test(value)))
      return { [name]: inForce }
  }
}

/** How `model` is a team, if it is one. `isNamed` is for the one that --team names. */
export const findTeam = (
  model: Model,
  isNamed: boolean,
  schema: Schema
): Found | undefined => {
  const { datamodel, login } = schema
  if (keyColumnsOf(model).length !== 1) return undefined
  if (model === login || grantsPrivileges(model) || whyRefused(model, login))
    return undefined
  const lists = model.fields.filter(
    ({ kind, isList }) => kind === 'object' && isList
  )
  const isLikely = isNamed || TEAM.test(wordsOf(model.name))

  const { members, person } = lists
    .map((members) => ({
      members,
      person: personIn(
        targetOf(members, datamodel),
        { model, isNamed },
        schema
      ),
    }))
    .filter(
      ({ members, person }) =>
        person &&
        members.type !== login.name &&
        backOf(members, datamodel)?.isRequired
    )
    .sort(
      (a, b) =>
        Number(MEMBERSHIP.test(wordsOf(b.members.type))) -
        Number(MEMBERSHIP.test(wordsOf(a.members.type)))
    )[0] ?? {
    members: lists.find(
      ({ type, name }) =>
        isLikely &&
        type === login.name &&
        !/\b(by|followers|watchers)$/.test(wordsOf(name))
    ),
  }
  if (!members) return undefined

  const holder = targetOf(members, datamodel)
  const isLinked = backOf(members, datamodel)?.isList
  const role = isLinked ? undefined : roleIn(holder, model, login)
  const managing =
    role && role.type !== 'Boolean'
      ? managingAmong(roleValuesOf(role, datamodel))
      : []
  const managers =
    role?.type === 'Boolean'
      ? { [role.name]: true }
      : role && managing.length > 0
        ? { [role.name]: { in: managing } }
        : undefined
  const people = belongsTo(model).filter(({ type }) => type === login.name)
  const owner =
    people.find(({ name }) => MANAGING.test(name)) ??
    (managers ? undefined : people.find(isCreator))
  const active = person && activeIn(holder, datamodel)
  const founder = {
    ...(role && managers && { [role.name]: managing[0] ?? true }),
    ...(person &&
      Object.fromEntries(rightsOf(holder).map(({ name }) => [name, true]))),
    ...active,
  }
  const joins = managers || !owner
  const ranks = role && ranksOf(role, datamodel)

  return {
    holder,
    role,
    team: {
      members: members.name,
      ...(person && { person: person.name }),
      ...(active && { active }),
      ...(joins && { managers: managers ?? {} }),
      ...(joins && Object.keys(founder).length > 0 && { founder }),
      ...(owner && { owner: owner.name }),
      ...(ranks && { ranks }),
      ...(emailIn(login) && { invitations: true as const }),
    },
    why: [
      `${person ? `${holder.name} holds its memberships` : `${members.name} are its people`}, so it is a team.`,
      ...(!managers && !owner
        ? [
            `Nothing says who manages one, so all its people do. A role on ${holder.name}, or an owner, would.`,
          ]
        : []),
    ],
  }
}
