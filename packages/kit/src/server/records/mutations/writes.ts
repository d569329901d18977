// A model's mutations.

import pick from 'lodash/pick.js'

import { belongsTo, uniqueKeysOf } from '../../../datamodel'
import { validParts, type FieldIssue } from '../../../rules'
import { isRecord } from '../../../rules/blank'
import { propertiesOf, thrown } from '../../../rules/unknown'
import { readUploads } from '../../../uploads/readUpload'
import { hideInIncluded } from '../../access/columns'
import { conditionFor } from '../../access/compile'
import { allOf, toWhere } from '../../access/conditions'
import { exists, tableOf } from '../../access/scope'
import { lockTeams, teamsBehind } from '../../access/teams'
import { notAllowed, NotFoundError, ZodValidationError } from '../../errors'
import { keyBehind, keyIn, uniqueWhere } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { transaction } from '../../prisma/table'
import type { Options as Explanation } from '../../writes/constraintErrors'
import type { Edit } from '../checks/edits'
import { examine } from '../checks/examine'
import { ringsAmong } from '../checks/trees'
import { inputOf, isInput } from '../modelSpec'
import { narrowLists, withLists } from '../queries/lists'
import { present } from '../queries/present'
import { forGraph } from '../queries/reads'
import { keyFor, type Id, type Service } from '../service'

import { STALE } from './inlineUpdates'
import { deleteRows, toColumns } from './rows'
import { createRecords, updateRecords } from './save'

export const withClient = (service: Service, client: object): Service => ({
  ...service,
  context: { ...service.context, client },
})

export const inTransaction = <Result>(
  service: Service,
  work: (inside: Service) => Promise<Result>
): Promise<Result> =>
  transaction(service.context.client, (tx) => work(withClient(service, tx)))

/** The values that `validate` gives, completed. The schema's problems and the database's are thrown as one. */
const checked = async (
  { context, spec, options }: Service,
  {
    input,
    validate,
    ...edit
  }: Pick<Edit, 'stored' | 'shown'> & {
    input: unknown
    validate: () => unknown
  }
): Promise<Row> => {
  let [values, refused]: [Row, FieldIssue[]] = [{}, []]
  try {
    values = (await validate()) as Row
  } catch (error) {
    if (!(error instanceof ZodValidationError)) throw error
    refused = error.issues
    if (
      isRecord(input) &&
      belongsTo(spec.model).length + spec.links.length + spec.inlines.length > 0
    ) {
      const valid = Object.entries(validParts(input, options.schema) as Row)
      values = Object.fromEntries(
        valid.filter(([name]) => input[name] !== undefined)
      )
    }
  }

  const { rows, issues } = await examine(context, spec, [{ ...edit, values }])
  if (edit.stored && issues.length === 0) {
    const moves = [{ stored: edit.stored, values: rows[0] }]
    issues.push(...(await ringsAmong(context, spec, moves)))
  }
  const more = issues
    .map((issue) => ({ ...issue, field: issue.field.slice('0.'.length) }))
    .filter(({ field }) => !refused.some((issue) => issue.field === field))
  if (refused.length + more.length === 0) return rows[0]
  throw new ZodValidationError([...refused, ...more])
}

/** The unique keys that an input has a part in. */
export const uniqueInputs = ({ spec }: Service): string[][] =>
  uniqueKeysOf(spec.model)
    .filter((key) => key.some((name) => isInput(spec, name)))
    .map((key) => [...key])

/** Awaits a write, and finds the fields of what the database has refused. `sent` gives the columns that were written. */
const explained = <Result>(
  service: Service,
  write: Promise<Result>,
  { input, row, sent }: { input: unknown; row?: Row; sent: () => Row }
): Promise<Result> => {
  const { context, spec, options } = service
  const table = tableOf(context, spec.model)
  const columns = () => toColumns(context, spec.model, sent())
  const explanation: Explanation = {
    input,
    schema: options.schema,
    unique: {
      table,
      row,
      keys: uniqueInputs(service),
      get fixed() {
        return columns()
      },
    },
    // For a related row that has gone since it was checked.
    relations: Object.fromEntries(
      belongsTo(spec.model).map((relation) => [
        inputOf(relation),
        () => {
          const key = keyBehind(relation, columns())
          return !key || exists(context, context.policy.target(relation), key)
        },
      ])
    ),
  }
  return context.helpers.withFieldErrors(write, explanation)
}

/** A row that has just been written, for the reply. */
const reply = async (service: Service, row: Row): Promise<Row> => {
  const {
    context,
    spec: { model },
  } = service
  const { include } = service.options
  const whole =
    include &&
    (await tableOf(context, model).findFirst({
      where: keyIn(model, row),
      include,
    }))
  return (await forGraph(service, [whole ?? { ...row }]))[0]
}

export const createAll = async (
  { context, spec, options: { afterSave } }: Service,
  { values, isRead }: { values: Row[]; isRead: boolean }
): Promise<Row[]> => {
  const rows = await createRecords(context, spec, {
    values,
    isRead: isRead || Boolean(afterSave),
  })
  if (afterSave)
    for (const row of rows) await afterSave(row, { tx: context.client })
  return rows
}

export const requireMayCreate = ({ context, spec }: Service): void => {
  if (!conditionFor(context, spec.model, 'create')) throw notAllowed()
}

export const beforeCreate = async (
  { options }: Service,
  values: Row
): Promise<Row> =>
  (options.beforeCreate ? await options.beforeCreate(values) : values) as Row

export const create = async (
  service: Service,
  { input, validate }: { input: unknown; validate: () => unknown }
): Promise<Row> => {
  const {
    context,
    spec: { model },
    options,
  } = service
  requireMayCreate(service)
  await readUploads(input)
  const values = await beforeCreate(
    service,
    await checked(service, { input, validate })
  )
  const work = async (inside: Service): Promise<Row> => {
    const [row] = await createAll(inside, { values: [values], isRead: true })
    return reply(inside, row)
  }
  // One statement, with nothing to undo it for.
  const isPlain =
    !options.afterSave &&
    !context.policy.ruleOf(model).columns &&
    conditionFor(context, model, 'create') === true &&
    !model.fields.some(({ kind }) => kind === 'object')
  const write = isPlain ? work(service) : inTransaction(service, work)
  return explained(service, write, { input, sent: () => values })
}

/** Reads a row to which the caller may do `action`, and has its other writers wait. */
const lock = async (
  service: Service,
  {
    key,
    action,
    where = {},
  }: { key: Row; action: 'update' | 'delete'; where?: Row }
): Promise<Row> => {
  const {
    context,
    spec: { model },
  } = service
  const table = tableOf(context, model)
  const readable = toWhere(
    model,
    allOf(key, where, conditionFor(context, model, 'read'))
  )

  // Its team first, so that the rule sees who manages it now.
  const team = context.policy.membershipOf(model)
  if (team) {
    const rows = await table.findMany({ where: readable })
    await lockTeams(context, team, teamsBehind(team, rows))
  }
  try {
    return await table.update({
      where: {
        ...uniqueWhere(model, key),
        ...toWhere(model, allOf(where, conditionFor(context, model, action))),
      },
      data: key,
      include: service.options.include,
    })
  } catch (error) {
    if (thrown(error).code !== 'P2025') throw error
    throw (await table.count({ where: readable }))
      ? notAllowed()
      : new NotFoundError()
  }
}

export const keyOrThrow = (service: Service, id: Id): Row => {
  const key = keyFor(service, id)
  if (key) return key
  throw new NotFoundError()
}

/** Cross-field rules need the whole row. `hiddenColumns` keeps a conflict from quoting the rest. */
const withHidden = (shown: Row, stored: Row): Row => ({
  ...shown,
  ...pick(stored, (shown.hiddenColumns ?? []) as string[]),
})

interface Update {
  id: Id
  input: unknown
  expected?: unknown
  where?: Row
  validate: (stored: Row) => unknown
}

export const update = async (
  service: Service,
  { id, input, expected, where, validate }: Update
): Promise<Row> => {
  const key = keyOrThrow(service, id)
  await readUploads(input)
  let values: Row = {}
  const work = async (inside: Service): Promise<Row> => {
    const { context, spec, options } = inside
    const stored = await lock(inside, { key, where, action: 'update' })
    await withLists(context, spec, [stored])
    const seen = await narrowLists(context, spec, {
      stored,
      input: propertiesOf(input),
      expected: propertiesOf(expected),
    })
    const shown = { ...(await present(context, spec, [stored]))[0], ...seen }
    const around = { stored, tx: context.client }

    values = await checked(inside, {
      input,
      stored,
      shown,
      validate: () => validate(withHidden(shown, stored)),
    })
    if (options.beforeUpdate)
      values = (await options.beforeUpdate(values, around)) as Row
    const [row] = await updateRecords(context, spec, [
      { stored, shown, values },
    ])
    await options.afterSave?.(row, around)
    return reply(inside, row)
  }
  // The next attempt starts from the changed inline row, so that `expected` meets it.
  const attempt = (left: number): Promise<Row> =>
    inTransaction(service, work).catch((error: unknown) => {
      if (error !== STALE || left === 0) throw error
      return attempt(left - 1)
    })
  return explained(service, attempt(5), { input, row: key, sent: () => values })
}

export const remove = async (
  service: Service,
  id: Id,
  where?: Row
): Promise<Row> => {
  const key = keyOrThrow(service, id)
  const write = inTransaction(service, async (inside) => {
    const { context, spec, options } = inside
    const stored = await lock(inside, { key, where, action: 'delete' })
    const [shown] = await present(
      context,
      spec,
      await withLists(context, spec, [stored])
    )
    await options.beforeDelete?.(stored, { tx: context.client })
    await hideInIncluded(context, spec.model, {
      rows: [shown],
      names: Object.keys(options.include ?? {}),
    })
    await deleteRows(context, spec.model, [stored])
    return shown
  })
  return service.context.helpers.withFieldErrors(write)
}
