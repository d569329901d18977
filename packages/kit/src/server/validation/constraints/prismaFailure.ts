import * as z from 'zod'

import { thrown } from '../../../rules/unknown'

const names = z
  .union([z.array(z.string()), z.string()])
  .nullish()
  .catch(undefined)
const text = z.string().optional().catch(undefined)

const driverCause = z.object({
  originalCode: text,
  originalMessage: text,
  column: text,
  table: text,
  key: names,
  constraint: z.object({ fields: names, index: names }).optional(),
})

/** Where Prisma's native engine and its driver adapters each say what failed. */
const prismaError = z.object({
  code: text,
  message: text,
  cause: driverCause.optional().catch(undefined),
  meta: z
    .object({
      modelName: text,
      target: names,
      field_name: names,
      column_name: text,
      constraint: names,
      relation: text,
      relation_name: text,
      driverAdapterError: z.object({ cause: driverCause }).optional(),
    })
    .optional(),
})

export type Reason =
  | 'duplicate'
  | 'foreignKey'
  | 'referenced'
  | 'unconnected'
  | 'requiredRelation'
  | 'outOfRange'
  | 'tooLong'
  | 'absent'

/** Prisma's own description of the models, where the client has one. */
export type Models = readonly {
  name: string
  dbName?: string | null
  fields: readonly {
    name: string
    dbName?: string | null
    relationName?: string
  }[]
}[]

export interface Failure {
  reason: Reason
  /** The model that was written to, and the table that refused, which may be a child's. */
  model?: string
  table?: string
  described?: Models[number]
  /** Columns, or a constraint's name. */
  named: string[] | string
  relation?: string
  /** The database's own words. */
  message: string
}

const REASONS: Record<string, Reason | undefined> = {
  P2000: 'tooLong',
  P2002: 'duplicate',
  P2003: 'foreignKey',
  P2014: 'requiredRelation',
  P2018: 'unconnected',
  P2020: 'outOfRange',
  P2025: 'absent',
  // PostgreSQL's states, where Prisma has no code of its own.
  '23001': 'referenced',
  '54000': 'tooLong',
}

/** What a write was refused for, if it was for its values. */
export const failureOf = (error: unknown): Failure | undefined => {
  const { code, meta, ...rest } = prismaError.safeParse(error).data ?? {}
  const cause = meta?.driverAdapterError?.cause ?? rest.cause
  const message = cause?.originalMessage ?? rest.message ?? ''
  let reason = REASONS[code ?? ''] ?? REASONS[cause?.originalCode ?? '']
  if (!reason) return undefined
  if (cause?.originalCode === '54000' && !message.includes('index row'))
    return undefined

  if (
    reason === 'absent' &&
    /nested connect/.test(JSON.stringify(thrown(error).meta ?? ''))
  ) {
    reason = 'unconnected'
  }
  const isRestricted =
    /^(SQLITE_CONSTRAINT_TRIGGER|1811)$/.test(cause?.originalCode ?? '') ||
    message.startsWith('update or delete on table')
  if (reason === 'foreignKey' && isRestricted) reason = 'referenced'

  const column = meta?.column_name ?? cause?.column
  return {
    reason,
    message,
    model: meta?.modelName,
    table: cause?.table ?? /constraint failed: (.+?)\./.exec(message)?.[1],
    relation:
      meta?.relation ??
      meta?.relation_name ??
      /relation '(\w+)'/.exec(String(thrown(error).meta?.cause))?.[1],
    named:
      meta?.target ??
      cause?.key ??
      cause?.constraint?.fields ??
      cause?.constraint?.index ??
      meta?.constraint ??
      meta?.field_name ??
      (column ? [column] : /for index "(.+)"/.exec(message)?.[1]) ??
      [],
  }
}
