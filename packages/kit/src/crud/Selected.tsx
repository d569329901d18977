import { useState } from 'react'

import { serverErrors } from '../form/errors'
import { MOST_SELECTED } from '../protocol/deletion'
import { PAGE_SIZE } from '../rules'
import { asNoun, phrase } from '../rules/language'

import { mayDo, READABLE } from './access'
import { OwnActions } from './actions/OwnActions'
import { DeleteDialog } from './DeleteDialog'
import { titleOf } from './display'
import { ExportButton } from './ExportButton'
import { toast, useQuery } from './framework'
import { namesOf, type Document, type Model, type ModelRow } from './model'
import { canChange } from './ModelActions'
import { MoreMenu } from './MoreMenu'
import { useForEach } from './useForEach'
import type { Selection } from './useSelection'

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
    gone: phrase('No longer found:'),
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

/** What is used of a Cell's `queryResult`. */
export interface ListQuery {
  variables?: object
  observable?: { query: Document }
}

type SelectedProps<Row extends ModelRow> = Props<Row> & {
  /** How many match the list. */
  count: number
  selection: Selection
  list?: ListQuery
}

const SelectAll = <Row extends ModelRow>({
  count,
  selection,
  list,
}: SelectedProps<Row>) => {
  const { client } = useQuery(READABLE, { skip: true })
  const [loaded, setLoaded] = useState<number>()
  const load = async (query: Document): Promise<void> => {
    const all = new Map<unknown, ModelRow>()
    for (let offset = 0; offset < count; offset += PAGE_SIZE) {
      setLoaded(offset)
      const variables = { ...list?.variables, offset }
      const { data } = await client.query({
        query,
        variables,
        fetchPolicy: 'no-cache',
      })
      for (const row of (data as { rows: ModelRow[] }).rows)
        all.set(row.id, row)
    }
    selection.tick([...all.values()])
  }
  const query = list?.observable?.query
  return (
    query && (
      <button
        className="hw-button"
        aria-disabled={loaded !== undefined}
        onClick={() =>
          loaded === undefined &&
          load(query)
            .catch((failure) => toast.error(serverErrors(failure)[0].message))
            .finally(() => setLoaded(undefined))
        }
      >
        {loaded === undefined
          ? phrase('Select all {count}', { count })
          : phrase('{done} of {count}', { done: loaded, count })}
      </button>
    )
  )
}

/** What can be done to the selected rows together. */
export const Selected = <Row extends ModelRow>(props: SelectedProps<Row>) => {
  const { model, rows, count, selection } = props
  return (
    <div
      className="hw-actions hw-selected"
      role="group"
      aria-label={phrase('Selected rows')}
    >
      <span aria-live="polite">
        {phrase('Selected: {count}', { count: rows.length })}
      </span>
      {rows.length < count && count > PAGE_SIZE && count <= MOST_SELECTED && (
        <SelectAll {...props} />
      )}
      <OwnActions model={model} rows={rows} place="selection" />
      {rows.every(
        (row) => canChange({ model, row }) && mayDo(row, 'delete')
      ) && <DeleteAll {...{ model, rows }} />}
      <MoreMenu
        label={phrase('More for {noun}', { noun: phrase('Selected rows') })}
      >
        <ExportButton model={model} rows={rows} />
        <button onClick={() => selection.untick(rows)}>
          {phrase('Clear the selection')}
        </button>
      </MoreMenu>
    </div>
  )
}
