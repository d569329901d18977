import * as z from 'zod'

import { datamodelOf } from '../../datamodel/schemaText'
import {
  cannotUpdate,
  duplicatesIn,
  parseRows,
  type Checks,
} from '../../server/imports/importChecks'
import {
  runImport,
  type Client,
  type ImportResult,
} from '../../server/imports/runImport'
import type { Relations } from '../../server/lists/related'
import { tableNamed } from '../../server/prisma/table'

import { missingRelated } from './checkRelated'
import { createAll } from './createAll'

interface Options<Schema extends z.ZodType, Db> extends Pick<Checks, 'unique'> {
  db: Db
  /** The model's property on `db`. */
  table: keyof Db & string
  /** Makes Prisma's `data` of a parsed row, as the create does. */
  toData?: (values: z.output<Schema>) => object
  /** The related rows that may be chosen, by field. */
  pickers?: Relations
}

/**
 * An import for a service that makes its own queries. It saves all rows or none.
 * @throws {ZodValidationError} with fields such as `rows.3.email`.
 * @deprecated Use the `importRows` of `recordsOf`.
 */
export const importRows = <Schema extends z.ZodType, Db extends Client>(
  input: unknown,
  schema: Schema,
  { toData = Object, pickers = {}, ...options }: Options<Schema, Db>
): Promise<ImportResult> =>
  runImport(input, schema, {
    ...options,
    async plan(rows, { match, names }) {
      if (match || names) throw cannotUpdate(match ? 'match' : 'names')
      const { db, table, unique } = options
      const { data, values, issues } = await parseRows(rows, schema, {
        unique,
        toData: toData as Checks['toData'],
        examine: async (rows) => ({
          rows,
          issues: await missingRelated(rows, z.array(schema), pickers),
        }),
      })
      return {
        issues,
        duplicates: () =>
          duplicatesIn(values, {
            schema,
            keys: unique?.keys ?? [],
            table: tableNamed(db, table),
          }),
        save: (tx) =>
          createAll(tx, { datamodel: datamodelOf(db), table }, data),
      }
    },
  })
