// An app's own code, before and after each row is written.

import pickBy from 'lodash/pickBy.js'

import { columnOf } from '../../datamodel'
import type { Context } from '../models/context'
import { isInput } from '../models/modelSpec'
import type { Hooks } from '../models/options'
import type { Service } from '../models/service'
import { inTurns } from '../prisma/bulk'
import type { Row } from '../prisma/table'
import { withLists } from '../reads/rowLists'

import { attempt, isGood, type Change, type Write } from './change'
import { clientForHooks, refuseNestedWrites } from './declared/hookClient'
import { readAgain } from './store/rows'

export const hasHooks = (hooks: Hooks, action: Write['action']): boolean =>
  Boolean(
    action === 'delete'
      ? (hooks.beforeDelete ?? hooks.afterDelete)
      : (hooks.afterSave ??
          hooks[action === 'create' ? 'beforeCreate' : 'beforeUpdate'])
  )

/** A hook is written for a form's fields, so another column that was given stays unless the hook sets it. */
const withOtherColumns = (
  { context, spec }: Service,
  given: Row,
  shaped: Row
): Row => {
  const { policy, isSystem } = context
  // For the system, `loginId()` is null, and it may name the author itself.
  const isAuthor = (name: string): boolean =>
    spec.model.fields.some(
      (each) =>
        each.relationFromFields?.includes(name) &&
        policy.target(each) === policy.login
    )
  const kept = pickBy(
    given,
    (_value, name) =>
      columnOf(spec.model, name) &&
      !isInput(spec, name) &&
      (!(name in shaped) ||
        shaped[name] === undefined ||
        (isSystem && shaped[name] === null && isAuthor(name)))
  )
  return { ...shaped, ...kept }
}

/** What every hook gets beside its row. */
const around = (context: Context) => ({
  tx: clientForHooks(context),
  ...(context.door === 'undo' && { isUndo: true }),
})

export const runBeforeHooks = async (
  {
    service,
    action,
    isParsed,
    transition,
  }: Pick<Write, 'service' | 'action' | 'isParsed' | 'transition'>,
  changes: Change[]
): Promise<void> => {
  const { context, options } = service
  if (!hasHooks(options, action)) return
  const given = around(context)
  for await (const change of inTurns(changes))
    await attempt(service, change, async () => {
      const { values, stored } = change
      if (action === 'delete')
        return options.beforeDelete?.(stored as Row, given)
      const shaped = (await (stored
        ? options.beforeUpdate?.(values, { ...given, stored, transition })
        : options.beforeCreate?.(values, given))) as Row | undefined
      if (shaped && context.definitions.hasDeclared())
        refuseNestedWrites(context, service.spec.model, shaped)
      if (shaped)
        change.values = isParsed
          ? shaped
          : withOtherColumns(service, values, shaped)
    })
}

/** A row that comes back keeps its author and all else that a hook fills in, and gets no new children. */
export const keepExact = ({ service }: Write, changes: Change[]): void => {
  const isColumn = (_value: unknown, name: string): boolean =>
    (columnOf(service.spec.model, name)?.kind ?? 'object') !== 'object'
  for (const change of changes.filter(({ exact }) => exact))
    change.values = { ...pickBy(change.values, isColumn), ...change.exact }
}

export const runAfterHooks = async (
  {
    service,
    action,
    transition,
  }: Pick<Write, 'service' | 'action' | 'transition'>,
  all: Change[]
): Promise<void> => {
  const { context, spec, options } = service
  const { transaction } = context
  const { afterSave, afterDelete, include } = options
  if (!(action === 'delete' ? afterDelete : afterSave)) return
  if (!transaction || transaction.isPreview) return
  transaction.hasChangedOthers = true

  const given = around(context)
  const changes = all.filter(({ row }) => row || action === 'delete')
  const written = changes.flatMap<Row>(({ row }) => row ?? [])
  // In the shape that `stored` has, and with what its inner rows' hooks have done.
  const rows = await readAgain(context, spec.model, { rows: written, include })
  await withLists(context, spec, rows)
  let index = 0
  for await (const change of inTurns(changes)) {
    const { stored } = change
    await attempt(service, change, () =>
      action === 'delete'
        ? afterDelete?.(stored as Row, given)
        : afterSave?.(rows[index++], { ...given, stored, transition })
    )
    if (!isGood(change)) return
  }
}
