// Tenants that no model of memberships gives away: the rows that a login itself belongs to.

import {
  backOf,
  belongsTo,
  keyColumnsOf,
  targetOf,
  type Model,
} from '../../../datamodel'
import type { Rule } from '../../../server/access/rule'
import { wordsOf } from '../names'
import {
  grantsPrivileges,
  isEntitlement,
  whyRefused,
} from '../plan/sensitivity'

import type { Search } from './teams'

type Schema = Omit<Search, 'isNamed'>

export interface Tenant {
  team: NonNullable<Rule['team']>
  why: string
}

/** People who share one of these share nothing by it. */
const isReference = ({ name }: Model): boolean =>
  /\b(country|state|province|region|city|continent|currency|language|locale|time ?zone|plan|tier|category|type|status|theme)$/.test(
    wordsOf(name)
  )

const isHome = (model: Model, login: Model): boolean =>
  model !== login &&
  !isReference(model) &&
  !grantsPrivileges(model) &&
  !isEntitlement(model) &&
  !whyRefused(model, login)

/** A model and all that its rows lead up to, short of the login's. */
const upFrom = (model: Model, { datamodel, login }: Schema): Set<Model> => {
  const all = new Set([model])
  for (const each of all) {
    for (const other of belongsTo(each).map((column) =>
      targetOf(column, datamodel)
    ))
      if (other && isHome(other, login)) all.add(other)
  }
  return all
}

/** Whether a model's rows lie under something that a login lies under too, and so may be one tenant's. */
export const mayBeTenants = (model: Model, schema: Schema): boolean => {
  const homes = upFrom(schema.login, schema)
  return [...upFrom(model, schema)].some((each) => homes.has(each))
}

/** As `Member → Branch → Firm`: a branch is in one firm, one of them has other rows, and neither is one person's. */
export const findTenant = (
  model: Model,
  { datamodel, login, isNamed }: Search
): Tenant | undefined => {
  const isOwned = (each: Model): boolean =>
    belongsTo(each).some(
      ({ type, isRequired }) => type === login.name && isRequired
    )
  if (
    !(isHome(model, login) || (isNamed && model !== login)) ||
    isOwned(model) ||
    keyColumnsOf(model).length !== 1
  )
    return undefined

  for (const first of belongsTo(login)) {
    const middle = targetOf(first, datamodel)
    if (!middle || !isHome(middle, login) || isOwned(middle)) continue
    const second = belongsTo(middle).find(({ type }) => type === model.name)
    const [person, members] = [first, second].map(
      (column) => column && backOf(column, datamodel)
    )
    const hasRows = datamodel.models.some(
      (each) =>
        ![middle, login].includes(each) &&
        belongsTo(each).some(
          ({ type, isRequired }) =>
            [model.name, middle.name].includes(type) && isRequired
        )
    )
    if (!person?.isList || !members?.isList || !(hasRows || isNamed)) continue
    return {
      team: { members: members.name, person: person.name },
      why: `A ${login.name} is in a ${middle.name}, and that in a ${model.name}, so it is a tenant. Admins manage it, and your own code sets ${login.name}.${first.name}.`,
    }
  }
}
