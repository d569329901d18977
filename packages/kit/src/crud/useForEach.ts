import { useContext } from 'react'

import { serverErrors } from '../form/errors'
import { phrase } from '../rules/language'
import { valueAt } from '../rules/values'

import { Selecting } from './contexts'
import { titleOf } from './display'
import { toast, useMutation } from './framework'
import { useUndo } from './history/useUndo'
import type { Document, Model, ModelRow } from './model'
import { sendOnce } from './sendOnce'

interface Options {
  done: (count: number) => string
  /** Stands above the rows that were refused. */
  refused: string
  /** Stands above those that were not found, if that is no refusal: they may have gone with an earlier one. */
  gone?: string
}

const FEW = 5
const PROGRESS = 'progress'
const LONG = { duration: 20_000 }

const isNotFound = (failure: unknown): boolean =>
  valueAt(failure, 'graphQLErrors.0.extensions.code') === 'NOT_FOUND'

/**
 * Runs a mutation for one row after another, so that no check of the app's is passed over.
 * It names the rows that were refused, and rejects if all were.
 */
export const useForEach = <Row extends ModelRow>(
  model: Model<Row>,
  mutation: Document,
  { done, refused, gone }: Options
) => {
  const [mutate, { client }] = useMutation(mutation)
  const { sayDone } = useUndo(model.undo)
  const selection = useContext(Selecting)

  return async (rows: Row[], variables: object = {}): Promise<void> => {
    const failures = new Map<Row, unknown>()
    const changes: string[][] = []
    for (const [done, row] of rows.entries()) {
      if (rows.length > FEW)
        toast.loading(
          phrase('{done} of {count}', { done, count: rows.length }),
          { id: PROGRESS }
        )
      await sendOnce(mutate, {
        mutation,
        variables: { ...variables, id: row.id },
      }).then(
        (ids) => changes.push(ids),
        (failure) => failures.set(row, failure)
      )
    }
    toast.remove(PROGRESS)
    const reasonOf = (row: Row): string =>
      `${titleOf(model, row)}: ${serverErrors(failures.get(row))[0].message}`
    const failed = [...failures.keys()]
    if (failures.size === rows.length) {
      // A form can put one shared reason on its field.
      const messages = [...failures.values()].map((each) =>
        JSON.stringify(serverErrors(each))
      )
      throw 'input' in variables && new Set(messages).size === 1
        ? failures.get(rows[0])
        : new Error(failed.map(reasonOf).join('\n'))
    }

    // To undo only some would pass for undoing all.
    const isWhole = changes.every((ids) => ids.length > 0)
    sayDone(done(changes.length), isWhole ? changes.flat() : [])
    const absent = failed.filter((row) => gone && isNotFound(failures.get(row)))
    const others = failed.filter((row) => !absent.includes(row))
    if (absent.length > 0)
      toast(
        [gone, ...absent.map((row) => titleOf(model, row))].join('\n'),
        LONG
      )
    if (others.length > 0)
      toast.error([refused, ...others.map(reasonOf)].join('\n'), LONG)
    // What stays ticked can be tried again.
    selection?.untick(rows.filter((row) => !failures.has(row)))
    client.cache.evict({ id: 'ROOT_QUERY', broadcast: false })
    await client.refetchQueries({ include: 'active' }).catch(() => undefined)
  }
}
