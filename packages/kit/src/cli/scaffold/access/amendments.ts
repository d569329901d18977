// What is laid over a proposal, in this order. Each has its row in docs/access.md.

import {
  ACTIONS,
  grantsOf,
  type Conditions,
  type Rule,
} from '../../../server/access/rule'
import { softDeleteOf } from '../plan/sensitivity'

import type { Facts } from './facts'
import { ADMIN, type Proposal } from './proposals'
import { rolesFor } from './roles'

/** What only the other models' rules can tell. */
export interface Surroundings {
  /** A model that members write, and that cannot do without a row of this one. */
  neededBy?: string
  isTied: boolean
  /** Its rows may be one tenant's, though no rule says so. */
  mayBeTenants: boolean
}

type Amending = (
  rule: Rule,
  facts: Facts & Surroundings
) => (Pick<Proposal, 'rule'> & { why?: string }) | false | undefined

const oneOrList = (grants: Conditions[]): Conditions | Conditions[] =>
  grants.length === 1 ? grants[0] : grants

/** Whether the scaffold would take a model's rows for a system's, unless it is told which are. */
const isSuggested = (rule: Rule, facts: Facts): boolean =>
  facts.looksLikeLog &&
  !facts.holdsPeopleOf &&
  !facts.isRefused &&
  !rule.team &&
  grantsOf(rule, 'read').some(
    ({ colleagues, parent, sees, own }) => colleagues ?? parent ?? sees ?? own
  )

export const AMENDMENTS: Record<string, Amending> = {
  'Read-only': (rule, facts) => {
    const { readOnly } = facts.settings
    const { team, pick } = rule
    return (
      (readOnly?.includes(facts.model.name) ?? isSuggested(rule, facts)) && {
        rule: {
          ...(team && { team }),
          read: oneOrList(grantsOf(rule, 'read')),
          ...(pick && { pick }),
        },
        why: readOnly
          ? 'It is read-only: your own code writes it, under runAsSystem.'
          : `It looks like something that a system records, so it is read-only. If people write it: yarn scaffold ${facts.model.name} --update --read-only none`,
      }
    )
  },

  Picker: (rule, { neededBy, isTied, mayBeTenants, settings }) => {
    if (!neededBy) return undefined
    if (rule.all === ADMIN && !mayBeTenants)
      return {
        rule: { ...rule, pick: 'loggedIn' },
        why: `Members may see their names, since ${neededBy} needs one.`,
      }
    // --roles is about to close it.
    return (
      !isTied &&
      rolesFor('read', settings.roles).length > 0 && {
        rule: { ...rule, pick: rule.all ?? rule.read },
      }
    )
  },

  Roles: (rule, { settings: { roles } }) => {
    if (!roles) return undefined
    const { all: _all, write: _write, ...rest } = rule
    const limited = ACTIONS.flatMap((action) => {
      const role = rolesFor(action, roles)
      const grants = grantsOf(rule, action).map((grant) => {
        const { anyone: _anyone, loggedIn: _loggedIn, ...narrow } = grant
        return role.length > 0 ? { ...narrow, role } : grant
      })
      return grants.length > 0 ? [[action, oneOrList(grants)]] : []
    })
    return { rule: { ...rest, ...Object.fromEntries(limited) } }
  },

  'Soft delete': (rule, { model }) => {
    const softDelete = softDeleteOf(model)?.name
    return softDelete ? { rule: { ...rule, softDelete } } : undefined
  },
}
