import { useState } from 'react'

import { serverErrors } from '../form/errors'
import { asNoun, phrase } from '../rules/language'
import { valueAt } from '../rules/values'

import { mayDo } from './access'
import { DeleteDialog } from './DeleteDialog'
import { titleOf } from './display'
import { ExportButton } from './ExportButton'
import { toast, useMutation } from './framework'
import { namesOf, type Model, type ModelRow } from './model'
import { canChange } from './ModelActions'

interface Props<Row extends ModelRow> {
  model: Model<Row>
  rows: Row[]
}

// One at a time, through the model's own mutation, so that no check of the app's is passed over.
const DeleteAll = <Row extends ModelRow>({ model, rows }: Props<Row>) => {
  const [isAsking, setAsking] = useState(false)
  const [remove, { client }] = useMutation(
    model.remove as NonNullable<Model['remove']>
  )
  const names = namesOf(model)

  const onDelete = async (): Promise<void> => {
    const kept: string[] = []
    let count = 0
    for (const row of rows) {
      try {
        await remove({ variables: { id: row.id } })
        count++
      } catch (failure) {
        // It has gone with an earlier one.
        if (valueAt(failure, 'graphQLErrors.0.extensions.code') === 'NOT_FOUND')
          count++
        else
          kept.push(
            `${titleOf(model, row)}: ${serverErrors(failure)[0].message}`
          )
      }
    }
    if (count === 0) throw new Error(kept.join('\n'))
    toast.success(phrase('Deleted: {count}', { count }))
    if (kept.length > 0)
      toast.error([phrase('Not deleted:'), ...kept].join('\n'), {
        duration: 20_000,
      })
    client.cache.evict({ id: 'ROOT_QUERY', broadcast: false })
    await client.refetchQueries({ include: 'active' }).catch(() => undefined)
  }

  return (
    <>
      <button className="hw-button" onClick={() => setAsking(true)}>
        {phrase('Delete selected')}
      </button>
      {isAsking && (
        <DeleteDialog
          name={
            rows.length === 1
              ? titleOf(model, rows[0])
              : `${rows.length} ${asNoun(names.Many)}`
          }
          effects={{ query: model.deletion, ids: rows.map(({ id }) => id) }}
          onDelete={onDelete}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  )
}

/** What can be done to the selected rows together. */
export const Selected = <Row extends ModelRow>({ model, rows }: Props<Row>) => (
  <div
    className="hw-actions hw-selected"
    role="group"
    aria-label={phrase('Selected rows')}
  >
    <span aria-live="polite">
      {phrase('Selected: {count}', { count: rows.length })}
    </span>
    <ExportButton model={model} rows={rows} />
    {rows.every((row) => canChange({ model, row }) && mayDo(row, 'delete')) && (
      <DeleteAll {...{ model, rows }} />
    )}
  </div>
)
