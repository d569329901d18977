import { createHash } from 'node:crypto'

import * as z from 'zod'

import { checkbox, optional, text, type FieldIssue } from '../../rules'
import { phrase } from '../../rules/language'
import { propertiesOf, thrown } from '../../rules/unknown'
import {
  MAX_DRY_RUN_ISSUES,
  MAX_IMPORT_ROWS,
  tooManyRows,
} from '../../sheet/limits'
import type { Preview } from '../../sheet/preview'
import { ZodValidationError } from '../errors'
import { context } from '../framework'
import { validateWithZod } from '../validation/validate'
import { fieldErrorsWith } from '../writes/constraintErrors'
import { failureOf } from '../writes/prismaFailure'
import { hourly, tidyReceipts, type Receipts } from '../writes/receipts'
import { receiptSecret, sealFor } from '../writes/seal'

export interface Client {
  importReceipt: Receipts
  $transaction(work: never, options?: never): PromiseLike<unknown>
}

/** What an import would do. Each issue's field starts with its row's index. */
export interface Plan {
  issues: FieldIssue[]
  /** The rows whose unique values are taken. */
  duplicates(): Promise<FieldIssue[]>
  /** Writes every row, inside the transaction. */
  save(tx: object): Promise<unknown>
  /** What it has read and must find unchanged, if it updates. */
  basis?: string
  preview?(): Promise<Preview>
}

export type Asked = Pick<z.output<typeof inputSchema>, 'match' | 'names'>

interface Options {
  db: Client
  /** The model's property on `db`. */
  table: string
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

const TRANSACTION_MS = 120_000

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
export const refusedRows = (issues: FieldIssue[]): ZodValidationError =>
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

/**
 * Saves all of `input.rows` or none, each checked as its mutation would. The same
 * rows from the same caller are imported once, unless `input.key` differs.
 * @throws {ZodValidationError} with fields such as `rows.3.email`.
 */
export const runImport = async (
  input: unknown,
  schema: z.ZodType,
  { db, table: name, plan: planFor }: Options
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
        name,
        String(caller ?? sub),
        key ?? null,
        ...(match ? [match] : []),
      ]) + json
    )
    .digest('hex')
  const id = markOf(hash)
  const wasImported = async (): Promise<boolean> => {
    const where = { id: { in: [id, hash] } }
    const found = await db.importReceipt.findMany({ where } as never)
    return (found as unknown[]).length > 0
  }
  if (await wasImported()) return { ...result, repeated: true }

  const plan = await planFor(rows, { match, names })
  const { issues } = plan
  if (
    !dryRun &&
    basis &&
    issues.length === 0 &&
    basis !== (plan.basis ?? basis)
  ) {
    if (await wasImported()) return { ...result, repeated: true }
    throw outdated()
  }
  let failure: unknown

  // The unique indexes decide. Stored rows are looked at only to say which rows are in the way.
  if (!dryRun && issues.length === 0) {
    const write = async (tx: Client): Promise<void> => {
      await tx.importReceipt.create({ data: { id } } as never)
      await plan.save(tx)
    }
    try {
      await db.$transaction(
        write as never,
        {
          timeout: TRANSACTION_MS,
          // In place of a lock on each row: a write that overtakes this one fails it.
          ...(match && { isolationLevel: 'Serializable' }),
        } as never
      )
      await tidyHourly(db.importReceipt)
      return result
    } catch (error) {
      const isOvertaken =
        thrown(error).code === 'P2034' ||
        propertiesOf(thrown(error).cause).kind === 'TransactionWriteConflict'
      if (isOvertaken && (await wasImported()))
        return { ...result, repeated: true }
      if (isOvertaken) throw outdated()
      if (!failureOf(error)) throw error
      failure = error
    }
  }

  const all = issues.concat(await plan.duplicates())
  // Another request with the same rows may have finished meanwhile.
  if (await wasImported()) return { ...result, repeated: true }
  all.sort((a, b) => parseInt(a.field) - parseInt(b.field))
  if (dryRun)
    return {
      ...result,
      issues: all.slice(0, MAX_DRY_RUN_ISSUES),
      issueCount: all.length,
      ...(plan.preview && { preview: (await plan.preview()) as never }),
    }
  if (all.length === 0)
    return fieldErrorsWith(() => [])(Promise.reject(failure), { schema })
  throw refusedRows(all)
}
