// What is known of a model before a rule is chosen: its paths to a user and a team, and what its columns mean.

import sortBy from 'lodash/sortBy'

import {
  backOf,
  belongsTo,
  columnOf,
  targetOf,
  type Column,
  type Model,
} from '../../../datamodel'
import { remembered } from '../../../rules/remembered'
import {
  everyGrantOf,
  followedBy,
  type Rule,
} from '../../../server/access/rule'
import {
  extendsLogin,
  grantsPrivileges,
  holdsStanding,
  isCreator,
  isEntitlement,
  isHolder,
  whyRefused,
} from '../plan/sensitivity'
import type { Schema, Settings } from '../settings'

import { isBareJoin } from './joins'
import { isOwnWords, isPersonal, looksLikeLog } from './meanings'
import { roleIn, sharingIn } from './teamRoles'
import { findTeam, type Found } from './teams'
import { findTenant, type Tenant } from './tenants'

/** A relation to rows that are someone's. */
export interface Parent {
  name: string
  isRequired: boolean
  isTeam: boolean
  /** It is a team, or leads to one. */
  isInTeam: boolean
  isInTenant: boolean
  /** A filter for the rows that have none. */
  without: Record<string, null>
  /** The rule of a row that simply follows it. */
  following: Rule
}

export interface Facts {
  model: Model
  login?: Model
  settings: Settings

  /** Set if its rows are teams, or tenants. */
  team?: Found
  tenant?: Tenant
  /** The team whose people its rows are. */
  holdsPeopleOf?: Parent & { person: string }

  /** Its relations to the login's model, the required ones first. */
  people: Column[]
  /** Of those, the first that says whose a row is, and the first that says who wrote it. */
  holder?: Column
  author?: Column
  /** Teams come first, and then what leads to one. */
  parents: Parent[]
  /** The first of those that is required. */
  parent?: Parent
  /** Its required relations to anything but the login's model. */
  required: Column[]

  /** It holds sessions, tokens or credentials. */
  isRefused: boolean
  /** It gives someone a right, a plan or a limit. */
  isGrant: boolean
  isOwnWords: boolean
  isBareJoin: boolean
  /** A like or a bookmark. */
  isMark: boolean
  /** A new row would lose what others have set on the old one. */
  isStanding: boolean
  looksLikeLog: boolean
  /** The schema has a User, but people log in as something else. */
  hasOtherUser: boolean
}

interface Known {
  keptFor: (model: Model) => Rule | undefined
  /** A neighbour's rule, kept or proposed. */
  ruleOf: (model: Model) => Rule
}

export const factFinder = (schema: Schema, { keptFor, ruleOf }: Known) => {
  const { datamodel, login, settingsOf } = schema
  const target = (column: Column): Model => targetOf(column, datamodel)
  const behind = (model: Model, name = ''): Model | undefined => {
    const column = columnOf(model, name)
    return column && target(column)
  }
  const searchFor = (model: Model) => {
    const { shared, owner } = settingsOf(model)
    const isNamed = model.name === schema.team
    return login && !shared && !owner
      ? { datamodel, login, isNamed }
      : undefined
  }

  const teamAt = remembered((model: Model) => {
    const search = searchFor(model)
    return search && findTeam(model, search)
  })
  const tenantAt = remembered((model: Model) => {
    const search = teamAt(model) ? undefined : searchFor(model)
    const tenant = search && findTenant(model, search)
    const branch = tenant && behind(model, tenant.team.members)
    // Where the nearer model is a team, that is the narrower choice.
    return branch && !(keptFor(branch) ?? teamAt(branch))?.team
      ? tenant
      : undefined
  })
  const teamRuleOf = (model: Model) =>
    (keptFor(model) ?? teamAt(model) ?? tenantAt(model))?.team
  const membersOf = (model: Model) => behind(model, teamRuleOf(model)?.members)
  const isTenant = (model: Model): boolean => {
    const members = membersOf(model)
    return Boolean(
      members && columnOf(members, teamRuleOf(model)?.person ?? '')?.isList
    )
  }

  /** The teams that a model's rows are, or lead to by its rule. */
  const teamsAbove = (model: Model): Model[] =>
    teamRuleOf(model)
      ? [model]
      : everyGrantOf(ruleOf(model))
          .flatMap(followedBy)
          .flatMap((name) => teamsAbove(behind(model, name) as Model))
  /** Its rows are someone's, rather than everyone's or the admins'. */
  const isTied = (model: Model): boolean =>
    everyGrantOf(ruleOf(model)).some(
      (grant) => grant.own || followedBy(grant).length > 0
    ) || Boolean(teamRuleOf(model))

  const parentBy = (column: Column): Parent => {
    const [{ name, isRequired }, other] = [column, target(column)]
    const [teams, holder] = [teamsAbove(other), membersOf(other)]
    const isTeam = Boolean(teamRuleOf(other))
    // It holds a tenant's people, as a branch does a firm's.
    const isBranch = teams.some(
      (team) => isTenant(team) && membersOf(team) === other
    )
    const role = holder && login && roleIn(holder, other, login)
    return {
      ...{ name, isRequired, isTeam },
      without: { [column.relationFromFields?.[0] as string]: null },
      isInTeam: teams.length > 0,
      isInTenant: teams.some(isTenant),
      following: isTeam
        ? sharingIn(name, { holder, role }, datamodel)
        : { all: { [isBranch ? 'sees' : 'parent']: name } },
    }
  }

  const isInline = (column: Column): boolean =>
    Boolean(
      settingsOf(target(column)).inline?.includes(
        backOf(column, datamodel)?.name ?? ''
      )
    )

  const factsOf = (model: Model): Facts => {
    const relations = belongsTo(model)
    const people = sortBy(
      relations.filter(({ type }) => type === login?.name),
      ({ isRequired }) => !isRequired
    )
    const others = relations.filter((each) => !people.includes(each))
    const [team, tenant] = [teamAt(model), tenantAt(model)]
    // Neither follows anything, and what they point to may follow them.
    const parents = sortBy(
      (team || tenant || model === login ? [] : others)
        .filter((each) => target(each) !== model && isTied(target(each)))
        .map(parentBy),
      [({ isTeam }) => !isTeam, ({ isInTeam }) => !isInTeam]
    )
    const [holdsPeopleOf] = parents.flatMap((parent) => {
      const above = behind(model, parent.name) as Model
      const { person } = teamRuleOf(above) ?? {}
      return person && membersOf(above) === model ? { ...parent, person } : []
    })

    return {
      ...{ model, login, team, tenant, holdsPeopleOf, people, parents },
      settings: settingsOf(model),
      holder: people.find(isHolder),
      author: people.find(isCreator),
      parent: parents.find(({ isRequired }) => isRequired),
      required: others.filter(({ isRequired }) => isRequired),
      isRefused: Boolean(whyRefused(model, login)),
      isGrant: isEntitlement(model) || grantsPrivileges(model),
      isOwnWords: isOwnWords(model),
      isBareJoin: isBareJoin(model),
      isMark: isPersonal(model) || isBareJoin(model),
      isStanding:
        extendsLogin(model, login) || model.fields.some(holdsStanding),
      looksLikeLog: looksLikeLog(model) && !relations.some(isInline),
      hasOtherUser: datamodel.models.some(
        (each) => each !== login && each.name === 'User'
      ),
    }
  }
  return { factsOf, isTied }
}
