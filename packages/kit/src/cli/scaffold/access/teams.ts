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
import { hasRoleAmong } from '../../../server/access/roleColumn'
import type { Rule } from '../../../server/access/rule'
import { wordsOf } from '../names'
import { grantsPrivileges, isCreator, whyRefused } from '../plan/sensitivity'

import { isPersonal } from './meanings'
import {
  asStored,
  isRole,
  MANAGING,
  onlookersIn,
  ranksOf,
  rightsOf,
  roleIn,
} from './teamRoles'

const TEAM =
  /\b(team|organi[sz]ation|org|workspace|tenant|company|household|family|club|group|crew|guild)$/
const MEMBERSHIP = /\b(member(ship)?|collaborator|teammate|staff|seat)s?$/
const WAITING =
  /pending|invited|requested|suspended|banned|inactive|removed|left|rejected/i

export interface Found {
  /** The rule's `team`. */
  team: NonNullable<Rule['team']>
  /** Nobody can be without one, so nobody can found one or see theirs go. */
  isFixed: boolean
  why: string[]
}

export interface Search {
  datamodel: Datamodel
  login: Model
  /** --team has named the model. */
  isNamed: boolean
}

const soleOf = <Item>(items: Item[]): Item | undefined =>
  items.length === 1 ? items[0] : undefined

/** The relation to the person, if `holder`'s rows could be memberships of `model`. */
const personIn = (
  holder: Model,
  model: Model,
  { datamodel, login, isNamed }: Search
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

/** How `model` is a team, if it is one. */
export const findTeam = (model: Model, search: Search): Found | undefined => {
  const { datamodel, login, isNamed } = search
  if (keyColumnsOf(model).length !== 1) return undefined
  if (model === login || grantsPrivileges(model) || whyRefused(model, login))
    return undefined
  const lists = model.fields.filter(
    ({ kind, isList }) => kind === 'object' && isList
  )
  const isLikely = isNamed || TEAM.test(wordsOf(model.name))

  const candidates = lists
    .map((members) => ({
      members,
      person: personIn(targetOf(members, datamodel), model, search),
    }))
    .filter(
      ({ members, person }) =>
        person &&
        members.type !== login.name &&
        backOf(members, datamodel)?.isRequired
    )
  const { members, person } = sortBy(candidates, [
    ({ members }) => !targetOf(members, datamodel).fields.some(isRole),
    ({ members }) => !MEMBERSHIP.test(wordsOf(members.type)),
  ])[0] ?? {
    members: lists.find(
      ({ type, name }) =>
        isLikely &&
        type === login.name &&
        !/\b(by|followers|watchers)$/.test(wordsOf(name))
    ),
  }
  if (!members) return undefined

  const holder = targetOf(members, datamodel)
  const back = backOf(members, datamodel)
  const role = back?.isList ? undefined : roleIn(holder, model, login)
  const ranks = role ? ranksOf(role, datamodel) : []
  const managing = ranks.filter((value) => MANAGING.test(value))
  const onlookers = role ? onlookersIn(role, datamodel) : []
  const managers =
    role?.type === 'Boolean'
      ? { [role.name]: true }
      : role && managing.length > 0
        ? hasRoleAmong(role, managing)
        : undefined
  const people = belongsTo(model).filter(({ type }) => type === login.name)
  const owner =
    people.find(({ name }) => MANAGING.test(name)) ??
    (managers ? undefined : people.find(isCreator))
  const active = person && activeIn(holder, datamodel)
  const founder = {
    ...(role &&
      managers && { [role.name]: asStored(role, managing[0] ?? true) }),
    ...(person &&
      Object.fromEntries(rightsOf(holder).map(({ name }) => [name, true]))),
    ...active,
  }
  const joins = managers || !owner

  return {
    isFixed: holder === login && !back?.isList && Boolean(back?.isRequired),
    team: {
      members: members.name,
      ...(person && { person: person.name }),
      ...(active && { active }),
      ...(joins && { managers: managers ?? {} }),
      ...(joins && Object.keys(founder).length > 0 && { founder }),
      ...(owner && { owner: owner.name }),
      ...(role && ranks.length > 0 && { ranks: { [role.name]: ranks } }),
    },
    why: [
      `${person ? `${holder.name} holds its memberships` : `${members.name} are its people`}, so it is a team.`,
      ...(onlookers.length > 0
        ? [
            `Nothing says that ${onlookers.join(' or ')} may write, so they only read its rows. \`write: { colleagues: '<its relation>' }\` in a model's rule lets them.`,
          ]
        : []),
      ...(!managers && !owner
        ? [
            `Nothing says who manages one, so all its people do. A role on ${holder.name}, or an owner, would.`,
          ]
        : []),
    ],
  }
}
