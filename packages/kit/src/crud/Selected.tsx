import { useState } from 'react'

import { asNoun, phrase } from '../rules/language'
import { valueAt } from '../rules/values'

import { mayDo } from './access'
import { OwnActions } from './actions/OwnActions'
import { DeleteDialog } from './DeleteDialog'
import { titleOf } from './display'
import { ExportButton } from './ExportButton'
import { namesOf, type Document, type Model, type ModelRow } from './model'
import { canChange } from './ModelActions'
import { useForEach } from './useForEach'

interface Props<Row extends ModelRow> {
  model: Model<Row>
  rows: Row[]
}

const DeleteAll = <Row extends ModelRow>({ model, rows }: Props<Row>) => {
  const [isAsking, setAsking] = useState(false)
  const names = namesOf(model)
  const remove = useForEach(model, model.remove as Document, {
    done: (count) => phrase('Deleted: {count}', { count }),
    refused: phrase('Not deleted:'),
    // It has gone with an earlier one.
    isHarmless: (failure) =>
      valueAt(failure, 'graphQLErrors.0.extensions.code') === 'NOT_FOUND',
  })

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
          onDelete={() => remove(rows)}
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
    <OwnActions model={model} rows={rows} place="selection" />
    <ExportButton model={model} rows={rows} />
    {rows.every((row) => canChange({ model, row }) && mayDo(row, 'delete')) && (
      <DeleteAll {...{ model, rows }} />
    )}
  </div>
)
