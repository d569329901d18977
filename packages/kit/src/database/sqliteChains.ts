import type { SqlQuery } from '@prisma/driver-adapter-utils'

const GROUP = 200
const TERM = "\\([^()']*\\)"
const CHAIN = new RegExp(`\\(${TERM}(?: OR ${TERM}){${GROUP},}\\)`, 'g')
const RUN = new RegExp(`${TERM}(?: OR ${TERM}){1,${GROUP}}`, 'g')

/**
 * Prisma finds the rows of a `connect` by a chain of ORs, and SQLite takes 1,000
 * in one chain. The same terms in groups mean the same.
 */
export const withShortChains = (query: SqlQuery): SqlQuery =>
  query.args.length > GROUP
    ? {
        ...query,
        sql: query.sql.replace(CHAIN, (chain) => chain.replace(RUN, '($&)')),
      }
    : query
