import {
  DriverAdapterError,
  isDriverAdapterError,
} from '@prisma/driver-adapter-utils'

import { thrown } from '../rules/unknown'

type Cause = DriverAdapterError['cause']

const TIMED_OUT: Cause = { kind: 'SocketTimeout' }

/** The states that Prisma's adapter leaves without a code. */
const KINDS: Record<string, Cause | undefined> = {
  '40P01': { kind: 'TransactionWriteConflict' },
  '55P03': TIMED_OUT,
  '57014': TIMED_OUT,
  // A restricted delete, from PostgreSQL 18.
  '23001': { kind: 'ForeignKeyConstraintViolation' },
}

/** Gives a connection's errors Prisma's codes, and the table and key that they are about. */
export const explainErrors = (connection: object): void => {
  const queryable = connection as { onError: (error: unknown) => never }
  const convert = queryable.onError.bind(queryable)

  queryable.onError = (error) => {
    const { code = '', table, detail, message } = thrown(error)
    if (message === 'Query read timeout')
      throw new DriverAdapterError(TIMED_OUT)
    try {
      return convert(error)
    } catch (converted) {
      if (isDriverAdapterError(converted)) {
        // Not the whole detail, which quotes the values.
        const key = /^Key \((.+?)\)=/.exec(detail ?? '')?.[1].split(', ')
        Object.assign(converted.cause, KINDS[code], { table, key })
      }
      throw converted
    }
  }
}
