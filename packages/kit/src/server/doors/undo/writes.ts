// An undo's steps, as writes of the one sequence.

import isEmpty from 'lodash/isEmpty.js'
import pickBy from 'lodash/pickBy.js'

import { columnOf, uniqueKeysOf, type Column } from '../../../datamodel'
import { keysMatching } from '../../access/scope'
import { notAllowed } from '../../errors'
import { keyAt } from '../../history/entries'
import { manyToManyOf } from '../../history/links'
import { conditionToRestore } from '../../history/restorable'
import { asSystem, type Context } from '../../models/context'
import { keysFieldOf } from '../../models/everyColumn'
import { serviceOf } from '../../models/service'
import { addressOf, rowKeyOf } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import type { Asked, Write } from '../../write/change'
import { write } from '../../write/sequence'
import { storedLinks } from '../../write/store/links'
import { watchNewRows, watchTargets, withoutGain } from '../../write/widening'

import { addressesIn, differs, linksOf } from './laterWork'
import { columnsIn, groupsOf, inOrder, readRows, type Step } from './steps'

const exactly = (values: Row): Asked => ({ input: () => values, exact: values })

/** Steps of one group. Each must find its row, or the user may not even read that. */
const run = async (
  context: Context,
  steps: Step[],
  {
    changeOf,
    ...own
  }: Partial<Write> & {
    changeOf(step: Step, stored?: Row): Asked | Promise<Asked>
  }
): Promise<void> => {
  const [{ model, action, isIndirect }] = steps
  const service = serviceOf(context, model)
  const byKey = new Map(steps.map((step) => [rowKeyOf(model, step.key), step]))
  const isNew = (own.action ?? action) === 'create'
  const unique = uniqueKeysOf(model).flat()
  const mayTrade = steps.some(({ before }) =>
    unique.some((name) => name in before)
  )
  const written = write({
    ...{ service, action, isIndirect, mayTrade, ...own },
    target: isNew ? undefined : { keys: steps.map(({ key }) => key) },
    async changesFor(rows) {
      if (!isNew && !context.isSystem && rows.length < steps.length)
        throw notAllowed()
      const changes: Asked[] = []
      for (const step of isNew ? steps : []) changes.push(await changeOf(step))
      for (const stored of rows) {
        const step = byKey.get(rowKeyOf(model, stored)) as Step
        changes.push({ stored, ...(await changeOf(step, stored)) })
      }
      return changes
    },
  })
  await context.helpers.withFieldErrors(written, {
    schema: service.options.schema,
  })
}

/** The columns that are not yet as they were before the change. */
const outstanding = ({ model, before, now = {} }: Step): Row =>
  pickBy(
    columnsIn(model, before),
    (value, name) => columnOf(model, name) && differs(value, now[name])
  )

const linkKeysIn = (
  context: Context,
  relation: Column,
  keys: unknown = []
): unknown[] =>
  (keys as unknown[]).flatMap((key) =>
    Object.values(
      keyAt(context, context.policy.target(relation), addressOf(key)) ?? {}
    )
  )

/** As the system, since a row comes back whole, with what the user may not see or set. `coming` has the rows that are still to come. */
const restore = async (
  context: Context,
  steps: Step[],
  coming: Set<string>
): Promise<void> => {
  const [{ model, isIndirect, now }] = steps
  const system = asSystem(context)
  const { spec } = serviceOf(context, model)
  const valuesOf = (step: Step): Row => ({
    ...outstanding(step),
    ...Object.fromEntries(
      (now ? [] : manyToManyOf(context, model)).map((relation) => [
        keysFieldOf(spec, relation),
        // A link between two rows that come back is made by the later.
        linkKeysIn(context, relation, step.before[relation.name]).filter(
          (key) => !coming.has(`${relation.type} ${addressOf(key)}`)
        ),
      ])
    ),
  })
  const rows = isIndirect ? [] : steps.map(({ before }) => before)
  await withoutGain(context, watchTargets(context, model, { rows }), () =>
    run(system, steps, {
      action: now ? 'update' : 'create',
      changeOf: (step) => exactly(valuesOf(step)),
    })
  )
  await watchNewRows(context, model, rows)?.(rows)
}

const relink = async (context: Context, steps: Step[]): Promise<void> => {
  const [{ model }] = steps
  const { spec } = serviceOf(context, model)
  for (const relation of manyToManyOf(context, model)) {
    const { name } = relation
    const linked = await linksOf(context, relation, steps)
    const due = steps.filter((step) => {
      const now = addressesIn(linked(step))
      return (
        [...addressesIn(step.after[name])].some((key) => now.has(key)) ||
        [...addressesIn(step.before[name])].some((key) => !now.has(key))
      )
    })
    if (due.length === 0) continue
    await run(context, due, {
      action: 'update',
      async changeOf({ before, after }, stored) {
        const seen = await storedLinks(context, relation, stored)
        const [added, had] = [addressesIn(after[name]), addressesIn(seen)]
        const stillThere = addressesIn(
          linked({ ...steps[0], key: stored as Row })
        )
        if ([...added].some((key) => stillThere.has(key) && !had.has(key)))
          throw notAllowed()
        return exactly({
          [keysFieldOf(spec, relation)]: [
            ...seen.filter((key) => !added.has(addressOf(key))),
            ...linkKeysIn(context, relation, before[name]).filter(
              (key) => !stillThere.has(addressOf(key))
            ),
          ],
        })
      },
    })
  }
}

export const takeSteps = async (
  context: Context,
  steps: Step[]
): Promise<void> => {
  const system = asSystem(context)
  const restores = steps.filter(({ action }) => action === 'create')
  const addressOfStep = ({ model, key }: Step): string =>
    `${model.name} ${rowKeyOf(model, key)}`
  const coming = new Set(restores.map(addressOfStep))

  for (const ready of inOrder(context, steps))
    for (const own of groupsOf(ready)) {
      const [{ action, isIndirect }] = own
      const due = own.filter(
        (step) => action !== 'update' || !isEmpty(outstanding(step))
      )
      if (action === 'create') await restore(context, own, coming)
      else if (due.length > 0)
        await run(isIndirect ? system : context, due, {
          changeOf: (step) =>
            action === 'delete' ? {} : exactly(outstanding(step)),
        })
      for (const step of own) coming.delete(addressOfStep(step))
    }

  // A hook may have done again what the steps had reversed, and a ring has left keys empty.
  const staying = steps.filter(({ action }) => action !== 'delete')
  await readRows(context, staying)
  for (const own of groupsOf(
    staying.filter((step) => step.now && !isEmpty(outstanding(step)))
  ))
    await run(system, own, {
      ...{
        action: 'update',
        isIndirect: true,
        isChecked: true,
        ignoresFrozen: true,
      },
      changeOf: (step) => exactly(outstanding(step)),
    })
  for (const own of groupsOf(staying))
    await relink(own[0].action === 'create' ? system : context, own)

  // Only now is all there that a rule may ask about.
  for (const own of groupsOf(
    restores.filter(({ isIndirect }) => !isIndirect)
  )) {
    const [{ model }] = own
    const allowed = await keysMatching(context, model, {
      keys: own.map(({ key }) => key),
      condition: conditionToRestore(context, model),
    })
    if (allowed.size < own.length) throw notAllowed()
  }
}
