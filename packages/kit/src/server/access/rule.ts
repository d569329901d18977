// What a file in api/src/lib/access may say. A rule is plain data.

import castArray from 'lodash/castArray.js'

import type { Me, MembershipField } from './ruleTypes'

export const ACTIONS = ['read', 'create', 'update', 'delete'] as const
export type Action = (typeof ACTIONS)[number]

/** To `pick` a row is to see its name and to point to it. */
export type Operation = Action | 'pick'

type Field<Where> = Exclude<keyof Where & string, 'AND' | 'OR' | 'NOT'>

/** All of these must hold. */
export interface Conditions<Where = Record<string, unknown>> {
  /** Whoever the SDL's directive lets in. */
  anyone?: true
  loggedIn?: true
  /** On the login's model: the row is the caller. */
  self?: true
  /** This relation, or this column of ids, is the caller. */
  own?: Field<Where>
  /** The caller is in the team that this relation leads to. `true` is for a team's own rule, and the login's. */
  colleagues?: Field<Where> | true
  /** With `colleagues`: what the caller's membership must have, unless they manage the team. */
  with?: Partial<Record<MembershipField<Where>, unknown>>
  /** The caller manages the team that this relation leads to. */
  managers?: Field<Where> | true
  /** The caller may read this related row, and for a write may update it. */
  parent?: Field<Where>
  /** The caller may pick this related row. */
  sees?: Field<Where>
  /** The caller has one of these in `currentUser.roles`. */
  role?: string | string[]
  /** Any Prisma filter. If it uses a part of `me` that is missing, it holds for no row. */
  where?: Where | ((me: Me) => Where)
}

type Word = 'anyone' | 'loggedIn' | 'self' | 'colleagues' | 'managers'

/** Who may. In a list, one entry is enough, so `[]` is nobody. */
export type Who<Where = Record<string, unknown>> =
  | Word
  | Conditions<Where>
  | (Word | Conditions<Where>)[]

/** Who may see and set one column, among those who may its row. Without `write`, whoever may read it may. */
export interface ColumnRule<Where = Record<string, unknown>> {
  read?: Who<Where>
  write?: Who<Where>
}

/** Says that a model's rows are teams, and who is in them. */
export interface TeamRule<Where, Membership> {
  /** The relation to its memberships, or straight to its people. */
  members?: Field<Where>
  /** A membership's relation to the login's model. Where that is a list, such as a branch's, its people are all in. */
  person?: Field<Membership>
  /** The memberships that count at all. */
  active?: Membership
  /** The memberships of those who manage it. `{}` is all of them. */
  managers?: Membership
  /** What the membership of whoever creates it is given. */
  founder?: Partial<Record<Field<Membership>, unknown>>
  /** A membership's column of roles, with its values from the highest down. Nobody grants, changes or removes one above their own. */
  ranks?: Partial<Record<Field<Membership>, readonly (string | number)[]>>
  /** Adds nothing: people join every team by accepting an invitation. */
  invitations?: true
  /** A relation to one person who is always in it, and manages it. */
  owner?: Field<Where>
}

/**
 * Who may do what to one model's rows. What it does not grant is closed.
 * `write` stands in for a missing `create`, `update` or `delete`, and `all` for those and `read`.
 */
export interface Rule<
  Where = Record<string, unknown>,
  Membership = Record<string, unknown>,
> extends Partial<Record<Operation | 'write' | 'all', Who<Where>>> {
  team?: TeamRule<Where, Membership>
  columns?: Partial<Record<Field<Where>, ColumnRule<Where>>>
  /** By transition: who may take it. By default, whoever may update the row. */
  transitions?: Record<string, Who<Where>>
  /** Delete stamps this column, and stamped rows are absent. */
  softDelete?: Field<Where>
  /** Columns that may be changed although the writer gains access by it. */
  mayWiden?: Field<Where>[]
}

export const grantsIn = (who: Who | undefined): Conditions[] =>
  castArray(who ?? []).map((each) =>
    typeof each === 'string' ? { [each]: true } : each
  )

/** The alternatives that a rule gives for one operation. Those of `pick` come on top of `read`'s. */
export const grantsOf = (rule: Rule, operation: Operation): Conditions[] => {
  const fallback = operation === 'read' ? rule.all : (rule.write ?? rule.all)
  return grantsIn(
    operation === 'pick' ? rule.pick : (rule[operation] ?? fallback)
  )
}

export const everyGrantOf = (rule: Rule): Conditions[] =>
  [...ACTIONS, 'pick' as const].flatMap((each) => grantsOf(rule, each))

export const columnGrantsOf = ({ columns = {} }: Rule): Conditions[] =>
  Object.values(columns).flatMap((each) => [
    ...grantsIn(each?.read),
    ...grantsIn(each?.write),
  ])

/** The relations whose rows a grant takes its access from. */
export const followedBy = (grant: Conditions): string[] =>
  [grant.colleagues, grant.managers, grant.parent, grant.sees].filter(
    (name) => typeof name === 'string'
  )
