// A model's queries.

import isEqual from 'lodash/isEqual.js'
import without from 'lodash/without.js'

import { columnOf, keyColumnsOf } from '../../datamodel'
import { fieldInfo, listArgsSchema, schemaAt } from '../../rules'
import { isRecord } from '../../rules/blank'
import { phrase } from '../../rules/language'
import { propertiesOf } from '../../rules/unknown'
import { EXPORT_PAGE_SIZE } from '../../sheet/limits'
import { VERSION } from '../../sheet/preview'
import { hideInIncluded, showing } from '../access/columns'
import { conditionFor } from '../access/compile'
import {
  allOf,
  through,
  toWhere,
  type Condition,
  type Where,
} from '../access/conditions'
import { guardFilter } from '../access/filters'
import { throughNamed } from '../access/formerMembers'
import { holdsForAll, knowingTeams, tableOf } from '../access/scope'
import { ZodValidationError } from '../errors'
import { labelOf, relationOf, type Link, type Named } from '../models/modelSpec'
import { keyFor, type Id, type Service } from '../models/service'
import { readKey } from '../prisma/keys'
import type { Row } from '../prisma/table'
import { validateWithZod } from '../validation/validate'

import { findInHumanOrder, type Ordering } from './humanOrder'
import { narrowedByIndex } from './indexedSearch'
import { findInNameOrder, linkSortedBy } from './nameOrder'
import { pickable } from './names'
import { actionsOn, present } from './present'
import { noSuchField, type RelatedRow } from './related'
import { partialListsOf, tooLong, withLists } from './rowLists'
import { isNumbered } from './states'
import { exportedVersionOf } from './versions'
import { withWords } from './wordSearch'

const USUAL_ACTIONS = ['update', 'delete']

/** A row with nothing to withhold stays equal to its columns, and a copy that lacks `myActions` offers all. */
const withActions = (row: Row, actions: string[]): Row =>
  Object.defineProperty(row, 'myActions', {
    value: actions,
    enumerable: !isEqual(actions, USUAL_ACTIONS),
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
  const isKept = (row: Row): boolean =>
    Boolean(row.frozenBecause) || isNumbered(context, spec.model, row)
  return (await present(context, spec, rows)).map((row, index) =>
    Object.defineProperty(
      withActions(row, without(actions[index], isKept(row) ? 'delete' : '')),
      VERSION,
      {
        get: () => exportedVersionOf(spec, row),
      }
    )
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
      if (is !== null && typeof is !== 'string' && typeof is !== 'number')
        return []
      delete filter[input]
      if (is === null && !column.isList)
        return !column.isRequired && { [column.name]: { is: null } }
      const chosen =
        is === null ||
        (readKey(tableOf(context, model), [...key], String(is)) ?? false)
      if (!column.isList) return throughNamed(context, column, chosen)
      const target = allOf(chosen, conditionFor(context, model, 'pick'))
      const join =
        far && conditionFor(context, context.policy.target(column), 'read')
      const linked = far ? allOf(join ?? true, through(far, target)) : target
      // Of the links that the user sees.
      if (is === null)
        return (
          !linked || { [column.name]: { none: linked === true ? {} : linked } }
        )
      return through(column, linked)
    }
  )
  return { args: { ...propertiesOf(args), filter }, conditions }
}

/** A list's `sort`, as `name` or `-name`. */
const sortOf = (args: unknown): { name: string; isDescending: boolean } => {
  const sort = String(propertiesOf(args).sort ?? '').trim()
  return { name: sort.replace(/^-/, ''), isDescending: sort.startsWith('-') }
}

export const listQuery = async (
  service: Service,
  given: unknown,
  where: Condition = true
) => {
  const {
    spec: { model },
    options,
  } = service
  const context = {
    ...service.context,
    ...(await knowingTeams(service.context, model)),
  }
  const table = tableOf(context, model)
  const { args, conditions } = byRelations(service, given)
  const rows = allOf(conditionFor(context, model, 'read'), where, ...conditions)
  const { search } = validateWithZod(args, listArgsSchema)
  const known = { ...service, context }
  const found = allOf(
    await narrowedByIndex(known, { search, rows }),
    withWords(known, search)
  )
  const { name: sorted } = sortOf(args)
  const query = context.helpers.listQuery(
    linkSortedBy(service, sorted)
      ? { ...propertiesOf(args), sort: undefined }
      : args,
    table,
    { ...options, search: undefined, where: toWhere(model, allOf(rows, found)) }
  )
  // After the rows that may be seen come the user's filters.
  const [allowed, ...asked] = query.where.AND
  const guarded = asked.map((each) =>
    guardFilter(context, model, { where: each })
  )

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
const orderingOf = (
  { spec, options }: Service,
  args: unknown
): Ordering | undefined => {
  const { name, isDescending } = sortOf(args)
  const [column, rule] = [
    columnOf(spec.model, name),
    schemaAt(spec.schema, name) ?? options.outputs?.[name],
  ]
  if (!rule || (column?.type !== 'String' && column?.kind !== 'enum'))
    return undefined
  return {
    key: keyColumnsOf(spec.model),
    by: [name],
    isDescending,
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
  const { name, isDescending } = sortOf(args)
  const link = linkSortedBy(service, name)
  const rows = await (link
    ? findInNameOrder(service, page, { link, isDescending })
    : ordering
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
  const marking = { ...service, context: { ...context, marksFiles: true } }
  return row && (await forGraph(marking, [row]))[0]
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
