import { belongsTo, uniqueKeysOf, type Model } from '../../../datamodel'
import { conditionFor } from '../../access/compile'
import { requireRanks } from '../../access/ranks'
import { keysMatching, tableOf } from '../../access/scope'
import type { Context } from '../../models/context'
import { isWatched } from '../../models/declared'
import type { Service } from '../../models/service'
import { insertInOrder } from '../../prisma/bulk'
import { textOfKey } from '../../prisma/keys'
import { providerOf } from '../../prisma/rawRows'
import type { Row } from '../../prisma/table'
import { fieldsOf, type Change, type Write } from '../change'
import { uniqueValuesOf } from '../checks/uniqueKeys'
import { watchNewRows, watchTargets, withoutGain } from '../widening'

import { listsOf, ownValuesOf, toColumns } from './rows'

/** Prisma would call a relation missing, and not say why. */
const refuseNoAuthor = ({ policy }: Context, model: Model, rows: Row[]) => {
  const name = belongsTo(model)
    .filter((each) => each.isRequired && policy.target(each) === policy.login)
    .flatMap(({ relationFromFields = [] }) => relationFromFields)
    .find((each) => rows.some((row) => row[each] === null))
  if (name)
    throw new TypeError(
      `${model.name}.${name} is required, and runAsSystem has no user to put there. Use runAs, or make the column optional.`
    )
}

/** The rows whose unique values no stored or earlier row has. */
const withoutDuplicates = async (service: Service, all: Change[]) => {
  const { context, spec } = service
  const tests = []
  for (const columns of uniqueKeysOf(spec.model)) {
    const keyOf = (change: Change) => uniqueValuesOf(service, change, columns)
    const keys = all.flatMap<Row>((change) => keyOf(change) ?? [])
    const condition = true
    const taken = await keysMatching(context, spec.model, { keys, condition })
    tests.push({ keyOf, taken })
  }
  const changes: Change[] = []
  for (const change of all) {
    const own = tests.flatMap(({ keyOf, taken }) => {
      const key = keyOf(change)
      return key ? { text: textOfKey(key), taken } : []
    })
    if (own.some(({ text, taken }) => taken.has(text))) continue
    for (const { text, taken } of own) taken.add(text)
    changes.push(change)
  }
  return changes
}

const hasUniqueValuesOf = (service: Service, change: Change, row: Row) =>
  uniqueKeysOf(service.spec.model).every((columns) => {
    const [asked, stored] = [change, { values: row }].map((each) =>
      uniqueValuesOf(service, each, columns)
    )
    return !asked || textOfKey(asked) === textOfKey(stored ?? {})
  })

/** Gives each change its row, unless it is skipped or nothing needs that. */
export const createRows = async (
  write: Write,
  all: Change[]
): Promise<void> => {
  const { service, skipsDuplicates, newParent } = write
  const { context, options } = service
  const spec = fieldsOf(write)
  const { model } = spec
  const changes = skipsDuplicates ? await withoutDuplicates(service, all) : all
  const data = changes.map(({ values }) =>
    toColumns(context, model, ownValuesOf(spec, values))
  )
  if (context.isSystem) refuseNoAuthor(context, model, data)
  await requireRanks(
    context,
    model,
    data.map((values) => ({ values }))
  )

  const watches = watchTargets(context, model, { rows: data }).filter(
    (watch) => watch.model !== newParent
  )
  const check = watchNewRows(context, model, data)
  const { teamAt, ruleOf } = context.policy
  const isRead =
    Boolean(write.isRead || skipsDuplicates || options.afterSave || check) ||
    Boolean(teamAt(model) ?? ruleOf(model).columns) ||
    conditionFor(context, model, 'create') !== true ||
    listsOf(spec).length > 0 ||
    isWatched(context, model)
  // There another transaction may store the same values meanwhile, and only the insert can wait for that.
  const skipDuplicates =
    skipsDuplicates && providerOf(context.client) === 'postgresql'
  const rows = await withoutGain(context, watches, () =>
    insertInOrder(tableOf(context, model), { data, isRead, skipDuplicates })
  )
  await check?.(rows)

  let next = 0
  for (const change of isRead ? changes : []) {
    const isOwn =
      rows.length === changes.length ||
      (rows[next] && hasUniqueValuesOf(service, change, rows[next]))
    if (isOwn) change.row = rows[next++]
  }
}
