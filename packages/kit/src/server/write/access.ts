// A row must pass its rule before a write, and after it.

import {
  conditionFor,
  conditionForTransition,
  leadsToCaller,
} from '../access/compile'
import { anyOf, textOf, type Condition } from '../access/conditions'
import { keysMatching } from '../access/scope'
import { notAllowed } from '../errors'
import type { Service } from '../models/service'
import { keyIn, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

import { fieldsOf, isGood, refuse, type Change, type Write } from './change'
import { checkColumnsOfNewRows } from './checks/columnRules'

const refuseUnless = async (
  { context, spec: { model } }: Service,
  changes: Change[],
  { condition, of }: { condition: Condition; of: 'stored' | 'row' }
): Promise<void> => {
  if (condition === true) return
  const keys = changes.map((change) => keyIn(model, change[of] as Row))
  const met = await keysMatching(context, model, { keys, condition })
  for (const [index, change] of changes.entries())
    if (!met.has(textOfKey(keys[index]))) refuse(change, notAllowed())
}

/** Before a door reads a large input. */
export const requireMayCreate = ({ context, spec }: Service): void => {
  if (!conditionFor(context, spec.model, 'create')) throw notAllowed()
}

/** Whether the user may do this to every row that they may read. */
export const mayIfReadable = ({ service, action }: Write): boolean => {
  const [own, read] = ([action, 'read'] as const).map((each) =>
    textOf(conditionFor(service.context, service.spec.model, each))
  )
  return own === read
}

export const checkAccess = async (
  write: Write,
  changes: Change[]
): Promise<void> => {
  const { service, action, transition } = write
  const { context, spec } = service
  const condition = transition
    ? conditionForTransition(context, spec.model, transition)
    : conditionFor(context, spec.model, action)
  if (action === 'create') {
    for (const change of condition ? [] : changes) refuse(change, notAllowed())
  } else if (transition || !mayIfReadable(write))
    await refuseUnless(service, changes, { condition, of: 'stored' })
}

export const checkAccessAgain = async (
  write: Write,
  all: Change[]
): Promise<void> => {
  const { service, action } = write
  const { context, spec } = service
  // A transition may well hand a row on to others.
  const changes = all.filter(({ row }) => row && !write.transition)
  // A manager may step down.
  const { person } =
    (action === 'update' && context.policy.membershipOf(spec.model)) || {}
  const condition = anyOf(
    conditionFor(context, spec.model, action),
    person ? leadsToCaller(context, person) : false
  )
  await refuseUnless(service, changes, { condition, of: 'row' })
  if (action === 'create')
    await checkColumnsOfNewRows(
      context,
      fieldsOf(write),
      changes.filter(isGood)
    )
}
