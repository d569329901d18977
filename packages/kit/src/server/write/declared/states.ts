// States: a row changes its state only by a transition.

import pick from 'lodash/pick.js'

import { columnOf, type Column } from '../../../datamodel'
import { ROOT } from '../../../rules'
import { phrase } from '../../../rules/language'
import { propertiesOf } from '../../../rules/unknown'
import { tableOf } from '../../access/scope'
import {
  declaredOf,
  listOf,
  numberingOf,
  type States,
  type Transition,
} from '../../models/declared'
import { labelOfColumn } from '../../models/labels'
import { isInput } from '../../models/modelSpec'
import type { Service } from '../../models/service'
import type { Row } from '../../prisma/table'
import { isNumbered, stateInWords } from '../../reads/states'
import { isGood, type Change, type Write } from '../change'
import { changedIn, resultOf } from '../checks/edits'
import { takeTurns, turnOf } from '../locks'
import { parseColumns } from '../schema'

import { refuse } from './frozen'

const nextNumber = async (
  { context, spec: { model } }: Service,
  row: Row,
  { column, per }: NonNullable<Transition['number']>
): Promise<number> => {
  const where = pick(row, listOf(per))
  await takeTurns(context, [turnOf(context, model, where)])
  const found = await tableOf(context, model).aggregate({
    where,
    _max: { [column]: true },
  })
  return Number(propertiesOf(propertiesOf(found)._max)[column] ?? 0) + 1
}

/** It is judged on the locked row, and sets what nobody else can. */
export const takeTransition = async (
  { service, transition: name }: Write,
  changes: Change[]
): Promise<void> => {
  if (!name) return
  const states = declaredOf(service.context, service.spec.model)
    .states as States
  const { from, to, number } = states.transitions[name]
  for (const change of changes) {
    const stored = change.stored as Row
    if (!listOf(from).includes(stored[states.field]))
      refuse(
        change,
        ROOT,
        phrase('This cannot be done while it is {state}', {
          state: stateInWords(states, stored),
        })
      )
    if (!isGood(change)) continue
    change.values[states.field] = to
    if (number && stored[number.column] === null)
      change.values[number.column] = await nextNumber(
        service,
        resultOf(change),
        number
      )
    if (isInput(service.spec, states.field)) await parseColumns(service, change)
    change.checked = { ...change.values }
  }
}

/** After the hooks, which may no more set a state or a number than a user may. */
export const keepStates = (
  { service, action, transition }: Write,
  changes: Change[]
): void => {
  const {
    context,
    spec: { model },
  } = service
  const declared = declaredOf(context, model)
  if (!declared.states || action === 'delete') return
  const numbering = numberingOf(declared)
  const names = [
    declared.states.field,
    ...numbering.map(({ column }) => column),
  ]
  const start = Object.fromEntries(
    names.map((name) => [
      name,
      (columnOf(model, name) as Column).default ?? null,
    ])
  )
  // Who may bring in a row that is further along is a matter of access.
  const mayStart = (name: string): boolean =>
    Boolean(
      context.isSystem || context.policy.ruleOf(model).columns?.[name]?.write
    )

  for (const change of changes) {
    const { stored, values, checked } = change
    if (transition) for (const name of names) values[name] = checked[name]
    else
      for (const name of changedIn(model, pick(values, names), stored ?? start))
        if (stored || !mayStart(name))
          refuse(
            change,
            name,
            phrase('{label} changes only by an action', {
              label: labelOfColumn(service, name),
            })
          )
    // In another series, its number would leave a gap.
    const series =
      stored && isNumbered(context, model, stored)
        ? numbering.flatMap(({ per }) => listOf(per))
        : []
    for (const name of changedIn(model, pick(values, series), stored))
      refuse(
        change,
        name,
        phrase('{label} cannot be changed', {
          label: labelOfColumn(service, name),
        })
      )
  }
}
