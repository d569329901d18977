import { serverErrors } from '../form/errors'
import { toWire } from '../rules/values'

import { titleOf } from './display'
import { toast, useMutation } from './framework'
import type { Document, Model, ModelRow } from './model'

interface Options {
  done: (count: number) => string
  /** Stands above the rows that were refused. */
  refused: string
  /** True for a failure that leaves the row as it was meant to be. */
  isHarmless?: (failure: unknown) => boolean
}

/**
 * Runs a mutation for one row after another, so that no check of the app's is passed over.
 * It names the rows that were refused, and rejects if all were.
 */
export const useForEach = <Row extends ModelRow>(
  model: Model<Row>,
  mutation: Document,
  { done, refused, isHarmless }: Options
) => {
  const [mutate, { client }] = useMutation(mutation)

  return async (rows: Row[], variables: object = {}): Promise<void> => {
    const failures = new Map<Row, unknown>()
    for (const row of rows) {
      await mutate({
        variables: { ...(toWire(variables) as object), id: row.id },
      }).catch((failure) => isHarmless?.(failure) || failures.set(row, failure))
    }
    const reasons = [...failures].map(
      ([row, failure]) =>
        `${titleOf(model, row)}: ${serverErrors(failure)[0].message}`
    )
    if (failures.size === rows.length) {
      // A form can put one shared reason on its field.
      const messages = [...failures.values()].map((each) =>
        JSON.stringify(serverErrors(each))
      )
      throw 'input' in variables && new Set(messages).size === 1
        ? failures.get(rows[0])
        : new Error(reasons.join('\n'))
    }

    toast.success(done(rows.length - failures.size))
    if (failures.size > 0)
      toast.error([refused, ...reasons].join('\n'), { duration: 20_000 })
    client.cache.evict({ id: 'ROOT_QUERY', broadcast: false })
    await client.refetchQueries({ include: 'active' }).catch(() => undefined)
  }
}
