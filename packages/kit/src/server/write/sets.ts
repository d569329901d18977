// The sequence for many rows that get one change, where no step needs to see them.

import {
  belongsTo,
  columnOf,
  foreignKeyColumnsOf,
  keyColumnsOf,
} from '../../datamodel'
import { fieldInfo, schemaAt } from '../../rules'
import { createSchemaOf, isCrossChecked } from '../../rules/update'
import { isPlainObject } from '../../rules/values'
import { limitedColumns } from '../access/columns'
import { conditionFor } from '../access/compile'
import { allOf, toWhere, type Condition } from '../access/conditions'
import { asCondition, readsHidden } from '../access/filters'
import { holdsForAll, knowingTeams, tableOf } from '../access/scope'
import { notAllowed } from '../errors'
import { isWatched } from '../models/declared'
import type { Service } from '../models/service'
import type { Row } from '../prisma/table'

import { mayIfReadable } from './access'
import {
  fieldsOf,
  throwRefusals,
  type Change,
  type Run,
  type Target,
  type Write,
} from './change'
import { editOf } from './checks/edits'
import { checkForeignKeys } from './checks/foreignKeys'
import { hasHooks } from './hooks'
import { lockAboveMatching } from './locks'
import { parseColumns, updateSchemasOf } from './schema'
import { deleteMatching, writesBeforeDelete } from './store/delete'
import { toColumns } from './store/rows'
import { filterOf } from './target'
import { couldTurnRules } from './widening'

/** Whether what becomes of this value depends on the row that gets it. */
const dependsOnRow = (service: Service, name: string, value: unknown) => {
  const { context, spec } = service
  const { model } = spec
  const { target, followed, ruleOf } = context.policy
  const schemas = updateSchemasOf(service)
  const rule = schemaAt(spec.schema, name)
  const relations = belongsTo(model).filter((each) =>
    each.relationFromFields?.includes(name)
  )
  return (
    [...keyColumnsOf(model), ruleOf(model).softDelete].includes(name) ||
    relations.some(
      (each) =>
        target(each) === model ||
        followed(model).includes(each) ||
        Number(each.relationFromFields?.length) > 1
    ) ||
    (rule &&
      (isPlainObject(value) ||
        columnOf(model, name)?.type === 'Json' ||
        ['date', 'file'].includes(fieldInfo(rule).kind) ||
        schemas.length === 0 ||
        schemas.some((each) =>
          isCrossChecked(createSchemaOf(each) ?? each, name)
        )))
  )
}

const needsRows = ({ service, action, target }: Write, values: Row) => {
  const { context, spec, options } = service
  const { model } = spec
  const changed =
    action === 'delete' ? foreignKeyColumnsOf(model) : Object.keys(values)
  return (
    (action === 'delete'
      ? writesBeforeDelete(context, model)
      : hasHooks(options, action)) ||
    isWatched(context, model) ||
    target?.take !== undefined ||
    context.policy.teams.some(({ members }) => members?.model === model) ||
    couldTurnRules(context, model, changed, {
      isDelete: action === 'delete',
    }) ||
    Object.entries(values).some((entry) => dependsOnRow(service, ...entry))
  )
}

/** A foreign key must lead into each row's team, so one row of each team stands in for the rest. */
const checkPointers = async (
  write: Write,
  change: Change,
  rows: Condition
): Promise<void> => {
  const { context } = write.service
  const spec = fieldsOf(write)
  const { model } = spec
  const isPointing = belongsTo(model).some((each) =>
    each.relationFromFields?.some((name) => name in change.values)
  )
  if (!isPointing) return
  const by = context.policy.teamPathOf(model)?.path[0]?.relationFromFields
  const teams = by
    ? await tableOf(context, model).groupBy({ by, where: toWhere(model, rows) })
    : [{}]
  const edits = (teams as Row[]).map((stored) => ({
    ...editOf(change),
    stored,
  }))
  await checkForeignKeys(context, spec, edits)
}

/** Gives the number of rows, or undefined, with nothing done, if they are needed. */
export const writeAsSet = async (
  write: Write & { target: Target },
  values: Row,
  run: Run
): Promise<number | undefined> => {
  const { service, action, target } = write
  const { context, spec } = service
  const { model } = spec
  if (needsRows(write, values)) return undefined

  const known = { ...context, ...(await knowingTeams(context, model)) }
  const rows = asCondition(filterOf(known, model, target))
  await lockAboveMatching(context, model, rows)

  const condition = conditionFor(context, model, action)
  if (
    !(
      mayIfReadable(write) ||
      (await holdsForAll(context, model, { rows, condition }))
    ) ||
    (await readsHidden(context, model, { where: target.where ?? {}, rows }))
  )
    throw notAllowed()
  const allowed = mayIfReadable(write) ? rows : allOf(rows, condition)
  if (action === 'delete') return deleteMatching(context, model, allowed, run)

  // Row by row, a refusal can name its field.
  for (const [name, condition] of limitedColumns(context, model, 'write'))
    if (
      name in values &&
      !(await holdsForAll(context, model, { rows, condition }))
    )
      return undefined
  const one: Change = { stored: {}, values, checked: {}, issues: [] }
  await parseColumns(service, one)
  await checkPointers(write, one, rows)
  throwRefusals([one])

  const { count } = await tableOf(context, model).updateMany({
    where: toWhere(model, allowed),
    data: toColumns(context, model, one.values),
  })
  return count
}
