// A membership's column of roles holds one, or a list of them.

import type { Column } from '../../datamodel'

import { anyOf, type Condition, type Where } from './conditions'

export const hasRoleAmong = (
  { name, isList }: Column,
  roles: readonly unknown[]
): Where => ({ [name]: isList ? { hasSome: roles } : { in: roles } })

/** SQL's NOT passes over a null, and a list that was never set is one. */
export const hasNoRoleAmong = (
  column: Column,
  roles: readonly unknown[]
): Condition => {
  const { name, isList, isRequired } = column
  return anyOf(
    isList
      ? { NOT: hasRoleAmong(column, roles) }
      : { [name]: { notIn: roles } },
    (isList || !isRequired) && { [name]: { equals: null } }
  )
}
