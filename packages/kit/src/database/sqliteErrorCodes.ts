import { isDriverAdapterError } from '@prisma/driver-adapter-utils'

/**
 * Rethrows a restricted delete under SQLite's numeric code. Redwood's scenario
 * teardown looks for that number to learn in which order to empty the tables.
 */
export const rethrowWithNumericCode = (error: unknown): never => {
  if (
    isDriverAdapterError(error) &&
    error.cause.originalCode === 'SQLITE_CONSTRAINT_TRIGGER'
  ) {
    error.cause.originalCode = '1811'
  }
  throw error
}
