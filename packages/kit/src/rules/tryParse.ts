import * as z from 'zod'

import { humanMessages } from './humanMessages'
import type { Schema } from './internals'

/** Whether a parse was cut short by a rule that has to be awaited. */
export const isAsyncRule = (error: unknown): boolean =>
  error instanceof z.core.$ZodAsyncError

interface Outcome {
  success: boolean
  data?: unknown
  error?: z.core.$ZodError
}

/** `safeParse` for looking a rule over. A rule that throws, or must be awaited, has not passed. */
export const tryParse = (schema: Schema, value: unknown): Outcome => {
  try {
    return z.safeParse(schema, value, { error: humanMessages })
  } catch {
    return { success: false }
  }
}
