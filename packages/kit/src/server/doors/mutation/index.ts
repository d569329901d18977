// A model's mutations.

import cloneDeep from 'lodash/cloneDeep.js'

import { belongsTo, columnOf, hasRelations } from '../../../datamodel'
import { propertiesOf } from '../../../rules/unknown'
import { readUploads } from '../../../uploads/readUpload'
import { hideInIncluded } from '../../access/columns'
import { conditionFor } from '../../access/compile'
import { exists, tableOf } from '../../access/scope'
import { NotFoundError, ZodValidationError } from '../../errors'
import { declaredOf, isWatched } from '../../models/declared'
import { inputOf } from '../../models/modelSpec'
import {
  inTransaction,
  keyOrThrow,
  type Id,
  type Service,
} from '../../models/service'
import { keyBehind } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { LONG, openTransaction } from '../../prisma/transactions'
import { hasFileMark } from '../../reads/files'
import { present } from '../../reads/present'
import { forGraph } from '../../reads/reads'
import { narrowLists } from '../../reads/rowLists'
import { validateWithZod } from '../../validation/validate'
import { requireMayCreate } from '../../write/access'
import type { Asked, Change, Write } from '../../write/change'
import { deletedRows, uniqueInputs } from '../../write/checks/uniqueKeys'
import { hasHooks } from '../../write/hooks'
import { withHidden } from '../../write/schema'
import { write } from '../../write/sequence'
import { readAgain, toColumns } from '../../write/store/rows'
import { inlineRows } from '../inline'

import { withNames } from './conflictNames'

/** What `withFieldErrors` may look up, once the transaction is over. */
const lookUpsFor = (
  service: Service,
  { row, sent }: { row?: Row; sent: () => Row }
) => {
  const { context, spec } = service
  const columns = () => toColumns(context, spec.model, sent())
  return {
    unique: {
      table: tableOf(context, spec.model),
      row,
      keys: uniqueInputs(service),
      get deleted() {
        return deletedRows(service)
      },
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
}

/** Awaits a write, and finds the fields of what the database has refused. `sent` gives the values that were written. */
const explained = <Result>(
  service: Service,
  written: Promise<Result>,
  { input, row, sent }: { input: unknown; row?: Row; sent: () => Row }
): Promise<Result> =>
  written.catch(() =>
    service.context.helpers.withFieldErrors(written, {
      input,
      schema: service.options.schema,
      ...(!openTransaction() && lookUpsFor(service, { row, sent })),
    })
  )

/** Writes one row, and gives it for the reply. */
const save = async (
  service: Service,
  asked: Pick<Write, 'action' | 'target' | 'changesFor' | 'transition'>
): Promise<Row> => {
  const { context, spec, options } = service
  const { include } = options
  const changes = await write({
    service,
    isParsed: !asked.transition,
    isRead: true,
    inner: inlineRows,
    ...asked,
  })
  const rows = changes.map(({ row }) => ({ ...row }))
  const isStale = include || context.transaction?.hasChangedOthers
  const [reply] = await forGraph(
    service,
    isStale ? await readAgain(context, spec.model, { rows, include }) : rows
  )
  return reply
}

/** One statement, with nothing to undo it for. */
const isPlain = ({ context, spec: { model }, options }: Service): boolean =>
  !openTransaction() &&
  !hasHooks(options, 'create') &&
  !isWatched(context, model) &&
  !context.policy.ruleOf(model).columns &&
  conditionFor(context, model, 'create') === true &&
  !hasRelations(model)

export const create = async (
  service: Service,
  { input, validate }: { input: unknown; validate: () => unknown }
): Promise<Row> => {
  requireMayCreate(service)
  await readUploads(input)
  // It needs no row, so nobody waits while it looks things up.
  const parsed = (async () => validate())()
  const isAlone = isPlain(service)
  // Of any other row, the database may have more to refuse.
  await (isAlone ? parsed : Promise.allSettled([parsed]))

  let own: Change | undefined
  const asked: Asked = {
    sent: input,
    input: (change) => (own = change) && parsed,
  }
  const work = (inside: Service): Promise<Row> =>
    save(inside, { action: 'create', changesFor: () => [asked] })
  const written = isAlone ? work(service) : inTransaction(service, work)
  return explained(service, written, { input, sent: () => own?.values ?? {} })
}

const theOne = ([stored]: Row[]): Row => {
  if (stored) return stored
  throw new NotFoundError()
}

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
  let own: Change | undefined

  const changeOf = async ({ context, spec }: Service, stored: Row) => {
    const seen = await narrowLists(context, spec, {
      stored,
      input: propertiesOf(input),
      expected: propertiesOf(expected),
    })
    const marking = { ...context, marksFiles: hasFileMark(expected) }
    const shown = { ...(await present(marking, spec, [stored]))[0], ...seen }
    const parse = async (change: Change): Promise<unknown> => {
      own = change
      try {
        return await validate(withHidden(shown, stored))
      } catch (error) {
        if (!(error instanceof ZodValidationError)) throw error
        throw new ZodValidationError(
          error.issues.map((issue) => withNames(issue, { spec, shown }))
        )
      }
    }
    return { stored, shown, sent: input, input: parse }
  }
  const written = inTransaction(service, (inside) =>
    save(inside, {
      action: 'update',
      target: { keys: [key], within: where },
      changesFor: async (rows) => [await changeOf(inside, theOne(rows))],
    })
  )
  const sent = () => own?.values ?? {}
  return explained(service, written, { input, row: key, sent })
}

export interface Taken {
  id: Id
  input?: unknown
  validate?: () => unknown
}

export const transition = async (
  service: Service,
  name: string,
  { id, input, validate }: Taken
): Promise<Row> => {
  const {
    context,
    spec: { model },
  } = service
  const { transitions = {} } = declaredOf(context, model).states ?? {}
  // A misspelt name in the rule would leave its transition open to all who may update.
  for (const each of [
    name,
    ...Object.keys(context.policy.ruleOf(model).transitions ?? {}),
  ])
    if (!Object.hasOwn(transitions, each))
      throw new TypeError(`${model.name} has no transition ${each}.`)
  const schema = transitions[name].input
  const key = keyOrThrow(service, id)
  let values: Row = {}

  const parse = async (): Promise<Row> => {
    if (schema)
      values = (await (validate
        ? validate()
        : validateWithZod(input ?? {}, schema))) as Row
    const stray = Object.keys(values).find((field) => !columnOf(model, field))
    if (stray)
      throw new TypeError(
        `The transition ${name} asks for ${stray}, which is no column of ${model.name}.`
      )
    return values
  }
  const written = inTransaction(service, (inside) =>
    save(inside, {
      ...{ action: 'update', transition: name, target: { keys: [key] } },
      changesFor: (rows) => [{ stored: theOne(rows), input: parse }],
    })
  )
  return explained(service, written, { input, row: key, sent: () => values })
}

export const remove = async (
  service: Service,
  id: Id,
  where?: Row
): Promise<Row> => {
  const target = { keys: [keyOrThrow(service, id)], within: where }
  const work = async (inside: Service): Promise<Row> => {
    const { context, spec, options } = inside
    const [{ shown }] = await write({
      ...{ service: inside, action: 'delete', target, isParsed: true },
      async changesFor(rows) {
        const stored = theOne(rows)
        // A copy, since the hooks get what it includes whole.
        const [shown] = await present(context, spec, [cloneDeep(stored)])
        const names = Object.keys(options.include ?? {})
        await hideInIncluded(context, spec.model, { rows: [shown], names })
        return [{ stored, shown }]
      },
    })
    return shown as Row
  }
  return service.context.helpers.withFieldErrors(
    inTransaction(service, work, LONG)
  )
}
