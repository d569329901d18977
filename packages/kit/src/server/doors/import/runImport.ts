import { createHash } from 'node:crypto'

import uniqBy from 'lodash/uniqBy.js'
import * as z from 'zod'

import { lowerFirst } from '../../../datamodel'
import { checkbox, optional, text, type FieldIssue } from '../../../rules'
import { phrase } from '../../../rules/language'
import { propertiesOf, thrown } from '../../../rules/unknown'
import {
  MAX_DRY_RUN_ISSUES,
  MAX_IMPORT_ROWS,
  tooManyRows,
} from '../../../sheet/limits'
import type { Preview } from '../../../sheet/preview'
import { isForClient, ZodValidationError } from '../../errors'
import { context } from '../../framework'
import { inTransaction, type Service } from '../../models/service'
import { tableNamed, type Delegate } from '../../prisma/table'
import { LONG } from '../../prisma/transactions'
import { receiptSecret, sealFor } from '../../receipts/seal'
import { hourly, tidyReceipts, type Receipts } from '../../receipts/upkeep'
import { failureOf } from '../../validation/constraints/prismaFailure'
import { validateWithZod } from '../../validation/validate'
import { runChecks } from '../../write/declared/checks'
import { journalOf } from '../../write/history/notes'

/** What an import would do. */
export interface Plan {
  /** Those that are known so far. Each one's field starts with its row's index. */
  issues(): FieldIssue[]
  /** Writes every row, inside the transaction. */
  save(inside: Service): Promise<void>
  /** What it has read and must find unchanged, if it updates. */
  basis: string
  preview(): Promise<Preview>
}

export type Asked = Pick<z.output<typeof inputSchema>, 'match' | 'names'>

interface Options {
  /** The same rows may be imported once into each. */
  team?: string
  plan(rows: unknown[], asked: Asked): Promise<Plan>
}

export interface ImportResult {
  /** How many rows there are. */
  count: number
  /** This caller has imported these rows before, so nothing was done now. */
  repeated: boolean
  /** From a dry run. Their fields start with the row's index, as in `3.email`. */
  issues: Record<'field' | 'message' | 'code', string>[]
  /** How many there are, of which `issues` has the first. */
  issueCount: number
  /** From a dry run: a `Preview`. */
  preview?: Record<string, never>
}

const markOf = (hash: string): string =>
  sealFor(receiptSecret() ?? '', hash).mark

const tidyHourly = hourly((receipts: Receipts) =>
  tidyReceipts(receipts, {
    days: 90,
    column: 'id',
    seal: ({ id }) => ({ id: markOf(id) }),
  })
)

const inputSchema = z.object({
  rows: z.unknown(),
  key: optional(text('Key', { max: 200 })),
  dryRun: checkbox('Dry run'),
  match: optional(text('Match', { max: 200 })),
  names: z.record(z.string(), z.enum(['name', 'key', 'either'])).nullish(),
  basis: optional(text('Basis', { max: 200 })),
})

/** For an import whose stored rows are no longer as its plan found them. */
export const outdated = (): ZodValidationError =>
  new ZodValidationError([
    {
      field: 'rows',
      code: 'conflict',
      message: phrase(
        'Some of these records have just been changed. Look at the preview again'
      ),
    },
  ])

/** For issues whose fields start with a row's index. */
const refusedRows = (issues: FieldIssue[]): ZodValidationError =>
  new ZodValidationError(
    issues.map((issue) => ({ ...issue, field: `rows.${issue.field}` }))
  )

const refuse = (message: string, code: string): never => {
  throw new ZodValidationError([{ field: 'rows', message, code }])
}

const listIn = (json: string): unknown[] => {
  let rows: unknown
  try {
    rows = JSON.parse(json)
  } catch {
    // Refused below.
  }
  if (!Array.isArray(rows))
    return refuse(
      phrase('{label} must be a list', { label: 'rows' }),
      'invalid_type'
    )
  return rows.length > MAX_IMPORT_ROWS ? refuse(tooManyRows(), 'too_big') : rows
}

const receiptsIn = (client: object): Delegate =>
  tableNamed(client, 'importReceipt')

const PREVIEWED = new Error('A preview keeps nothing.')

/** Runs a plan, and keeps it if it has a receipt and no problem. */
const carryOut = async (service: Service, plan: Plan, receipt?: string) => {
  const work = async (inside: Service): Promise<void> => {
    const { client, transaction } = inside.context
    const isPreview = !receipt || plan.issues().length > 0
    Object.assign(transaction ?? {}, { isPreview })
    if (!isPreview) await receiptsIn(client).create({ data: { id: receipt } })
    journalOf(inside.context).receipt = receipt
    await plan.save({
      ...inside,
      context: { ...inside.context, door: 'import' },
    })
    if (isPreview || plan.issues().length === 0) await runChecks(inside.context)
    if (plan.issues().length > 0) throw refusedRows(plan.issues())
    if (isPreview) throw PREVIEWED
  }
  await inTransaction(service, work, LONG).catch((error: unknown) => {
    const isOnRows = isForClient(error) && plan.issues().length > 0
    if (error !== PREVIEWED && !isOnRows) throw error
  })
}

const isOvertaken = (error: unknown): boolean =>
  thrown(error).code === 'P2034' ||
  propertiesOf(thrown(error).cause).kind === 'TransactionWriteConflict'

/**
 * Saves all of `input.rows` or none, each checked as its mutation would. The same
 * rows from the same caller are imported once, unless `input.key` differs.
 * @throws {ZodValidationError} with fields such as `rows.3.email`.
 */
export const runImport = async (
  service: Service,
  input: unknown,
  { team, plan: planFor }: Options
): Promise<ImportResult> => {
  const {
    rows: given,
    key,
    dryRun,
    match,
    names,
    basis,
  } = validateWithZod(input, inputSchema)
  const json = typeof given === 'string' ? given : (JSON.stringify(given) ?? '')
  const rows = listIn(json)
  const result = {
    count: rows.length,
    repeated: false,
    issues: [],
    issueCount: 0,
  }

  const { id: caller, sub } = propertiesOf(context.currentUser)
  const hash = createHash('sha256')
    .update(
      JSON.stringify([
        lowerFirst(service.spec.model.name),
        String(caller ?? sub),
        key ?? null,
        ...(match ? [match] : []),
        ...(team ? [{ team }] : []),
      ]) + json
    )
    .digest('hex')
  const id = markOf(hash)
  const { client, helpers, transaction: around } = service.context
  if (dryRun && around)
    throw new TypeError(
      'A dry run rolls back, so it cannot join a transaction.'
    )
  const wasImported = async (): Promise<boolean> =>
    (await receiptsIn(client).count({ where: { id: { in: [id, hash] } } })) > 0
  const repeated = { ...result, repeated: true }
  if (await wasImported()) return repeated

  const plan = await planFor(rows, { match, names })
  const isWritten = !dryRun && plan.issues().length === 0
  const failures: unknown[] = []
  if (isWritten && basis && basis !== plan.basis) failures.push(outdated())
  else
    await carryOut(service, plan, dryRun ? undefined : id).catch((error) =>
      failures.push(isOvertaken(error) ? outdated() : error)
    )
  let issues = plan.issues()
  if (isWritten && failures.length + issues.length === 0) {
    if (!around) await tidyHourly(receiptsIn(client))
    return result
  }

  // Another request with the same rows may have finished meanwhile.
  if (!around && (await wasImported())) return repeated
  // A write stops at its first problem, and the database names no row. A preview finds the rest.
  if (isWritten && !around && failures.every(failureOf)) {
    const again = await planFor(listIn(json), { match, names })
    await carryOut(service, again).catch((error) => failures.push(error))
    issues = uniqBy([...issues, ...again.issues()], 'field')
  }
  if (issues.length === 0 ? failures.length > 0 : !failures.every(failureOf))
    return helpers.withFieldErrors(Promise.reject(failures[0]), {
      schema: service.options.schema,
    })

  issues.sort((a, b) => parseInt(a.field) - parseInt(b.field))
  if (!dryRun) throw refusedRows(issues)
  return {
    ...result,
    issues: issues.slice(0, MAX_DRY_RUN_ISSUES),
    issueCount: issues.length,
    preview: (await plan.preview()) as unknown as ImportResult['preview'],
  }
}
