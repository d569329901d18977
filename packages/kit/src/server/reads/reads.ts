// A model's queries.

import { columnOf, keyColumnsOf } from '../../../datamodel'
import { fieldInfo, schemaAt } from '../../../rules'
import { isRecord } from '../../../rules/blank'
import { phrase } from '../../../rules/language'
import { propertiesOf } from '../../../rules/unknown'
import { EXPORT_PAGE_SIZE } from '../../../sheet/limits'
import { VERSION } from '../../../sheet/preview'
import { hideInIncluded, showing } from '../../access/columns'
import { conditionFor } from '../../access/compile'
import {
  allOf,
  through,
  toWhere,
  type Condition,
  type Where,
} from '../../access/conditions'
import { guardFilter } from '../../access/filters'
import { holdsForAll, knowingTeams, tableOf } from '../../access/scope'
import { ZodValidationError } from '../../errors'
import { findInHumanOrder, type Ordering } from '../../lists/humanOrder'
import { noSuchField, type RelatedRow } from '../../lists/related'
import { readKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { labelOf, relationOf, type Link, type Named } from '../modelSpec'
import { keyFor, type Id, type Service } from '../service'
import { versionOf } from '../versions'

import { partialListsOf, tooLong, withLists } from './lists'
import { pickable } from './names'
import { actionsOn, present } from './present'

/** A row with nothing to withhold stays equal to its columns, and a copy that lacks `myActions` offers all. */
const withActions = (row: Row, actions: string[]): Row =>
  Object.defineProperty(row, 'myActions', {
    value: actions,
    enumerable: String(actions) !== 'update,delete',
  })

/** Stored rows as a resolver gives them. */
export const forGraph = async (
  { context, spec, options }: Service,
  rows: Row[]
): Promise<Row[]> => {
  await hideInIncluded(context, spec.model, {
    rows,
    names: Object.keys(options.include ?? {}),
  })
  await withLists(context, spec, rows)
  const actions = await actionsOn(context, spec.model, rows)
  return (await present(context, spec, rows)).map((row, index) =>
    Object.defineProperty(withActions(row, actions[index]), VERSION, {
      get: () => versionOf(spec, row),
    })
  )
}

/** Takes the filters by a relation out of a list's arguments, as conditions. */
const byRelations = (
  { context, spec }: Service,
  args: unknown
): { args: unknown; conditions: Condition[] } => {
  const { filter: given } = propertiesOf(args)
  if (!isRecord(given)) return { args, conditions: [] }
  const filter = { ...given }
  const conditions = spec.links.flatMap<Condition>(
    ({ input, column, through: far, model, key }) => {
      const { is } = propertiesOf(filter[input])
      if (typeof is !== 'string' && typeof is !== 'number') return []
      delete filter[input]
      const target = allOf(
        readKey(tableOf(context, model), [...key], String(is)) ?? false,
        conditionFor(context, model, 'pick')
      )
      const join =
        far && conditionFor(context, context.policy.target(column), 'read')
      return through(
        column,
        far ? allOf(join ?? true, through(far, target)) : target
      )
    }
  )
  return { args: { ...propertiesOf(args), filter }, conditions }
}

const listQuery = async (
  service: Service,
  given: unknown,
  where: Where = {}
) => {
  const {
    spec: { model },
    options,
  } = service
  const context = await knowingTeams(service.context, model)
  const table = tableOf(context, model)
  const { args, conditions } = byRelations(service, given)
  const rows = allOf(conditionFor(context, model, 'read'), where, ...conditions)
  const query = service.context.helpers.listQuery(args, table, {
    ...options,
    where: toWhere(model, rows),
  })
  // After the rows that may be seen come the caller's search and filters.
  const [allowed, ...asked] = query.where.AND
  const guarded = asked.map((each) =>
    guardFilter(context, model, { where: each })
  )

  const sorted = String(propertiesOf(args).sort ?? '')
    .trim()
    .replace(/^-/, '')
  const condition = showing(context, model, [sorted])
  if (!(await holdsForAll(context, model, { rows, condition }))) {
    const message = phrase('You are not allowed to sort by {label}', {
      label: labelOf(service.spec, sorted),
    })
    throw new ZodValidationError([
      { field: 'sort', message, code: 'forbidden' },
    ])
  }
  return { table, query: { ...query, where: { AND: [allowed, ...guarded] } } }
}

/** How a list is sorted, if that is by text or by a choice. */
const orderingOf = ({ spec }: Service, args: unknown): Ordering | undefined => {
  const sort = String(propertiesOf(args).sort ?? '').trim()
  const name = sort.replace(/^-/, '')
  const [column, rule] = [
    columnOf(spec.model, name),
    schemaAt(spec.schema, name),
  ]
  if (!rule || (column?.type !== 'String' && column?.kind !== 'enum'))
    return undefined
  return {
    key: keyColumnsOf(spec.model),
    by: [name],
    isDescending: name !== sort,
    ranks: fieldInfo(rule).options?.map(({ value }) => value),
  }
}

export const list = async (
  service: Service,
  {
    args,
    where,
    isExport,
  }: { args: unknown; where?: Where; isExport?: boolean }
): Promise<Row[]> => {
  const { table, query } = await listQuery(service, args, where)
  const page = {
    ...query,
    ...(isExport && { take: EXPORT_PAGE_SIZE }),
    include: service.options.include,
  }
  const ordering = orderingOf(service, args)
  const rows = await (ordering
    ? findInHumanOrder(table, page, ordering)
    : table.findMany(page))
  const shown = await forGraph(service, rows)
  const [partial] = isExport ? shown.flatMap(partialListsOf) : []
  if (partial) throw tooLong(service.spec, partial)
  return shown
}

export const count = async (service: Service, args: unknown, where?: Where) => {
  const { table, query } = await listQuery(service, args, where)
  return table.count({ where: query.where })
}

export const find = async (service: Service, id: Id): Promise<Row | null> => {
  const {
    context,
    spec: { model },
  } = service
  const condition = allOf(
    keyFor(service, id) ?? false,
    conditionFor(context, model, 'read')
  )
  const row = await tableOf(context, model).findFirst({
    where: toWhere(model, condition),
    include: service.options.include,
  })
  return row && (await forGraph(service, [row]))[0]
}

interface PageArgs {
  id: Id
  offset?: number | null
}

const pageBehind = (
  service: Service,
  { id, offset }: PageArgs,
  { column, through: far, ...named }: Named & Pick<Link, 'column' | 'through'>
): Promise<{ rows: RelatedRow[]; count: number }> => {
  const { context, spec } = service
  const { back, target } = context.policy
  const parent = allOf(
    keyFor(service, id) ?? false,
    conditionFor(context, spec.model, 'read')
  )
  const own = through(back(column), parent)
  const condition = far
    ? through(
        back(far),
        allOf(own, conditionFor(context, target(column), 'read'))
      )
    : own
  return pickable(context, named, condition).page({}, { offset })
}

/** A page of the rows that refer to a row. */
export const children = (
  service: Service,
  args: PageArgs & { relation: string }
) => {
  const {
    context,
    spec,
    options: { children = {} },
  } = service
  if (!Object.hasOwn(children, args.relation))
    throw noSuchField(Object.keys(children))
  const column = relationOf(spec.model, args.relation)
  const model = context.policy.target(column)
  return pageBehind(service, args, {
    column,
    model,
    label: children[args.relation],
    key: keyColumnsOf(model),
  })
}

/** A page of the rows that a row is linked to, by the field that holds their keys. */
export const links = (service: Service, args: PageArgs & { field: string }) => {
  const lists = service.spec.links.filter(({ column }) => column.isList)
  const link = lists.find(({ input }) => input === args.field)
  if (!link) throw noSuchField(lists.map(({ input }) => input))
  return pageBehind(service, args, link)
}
