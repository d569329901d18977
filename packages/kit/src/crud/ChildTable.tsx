// A row's children as a table, read by the query of their own list.

import { lazy, Suspense, useId, useMemo, useRef, useState } from 'react'
import type { ComponentType } from 'react'

import type { FormProps } from '../form/types'
import { askThenLeave } from '../form/useLeaveGuard'
import { PAGE_SIZE } from '../rules'
import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import { useMayCreate } from './access'
import { Pager } from './Children'
import {
  PartlyOpenFields,
  Selecting,
  SettledFields,
  TableInParent,
} from './contexts'
import { CreateFirst } from './CreateFirst'
import { useQuery } from './framework'
import {
  namesOf,
  type ChildTable,
  type Document,
  type Model,
  type ModelRow,
} from './model'
import { ModelActions } from './ModelActions'
import { columnsOf, ticksFor } from './ModelTable'
import { CellFailure, CellLoading } from './states'
import { recall, remember } from './storage'
import { Rows } from './Table'
import { isThread, Thread } from './Thread'
import { useNewRow } from './useNewRow'
import { useSave } from './useSave'
import { useSelection } from './useSelection'

interface Props {
  title: string
  table: ChildTable
  /** The child's field for its parent. */
  field: string
  parent: ModelRow
  /** The parent's field for its team, which its children share. */
  within?: string
  /** The parent takes no more of them. */
  isFrozen?: boolean
}

type Form = ComponentType<FormProps<object>>

type Adding = Props & { model: Model; onSaved: () => void }

const AddForm = ({ model, table, field, parent, within, onSaved }: Adding) => {
  const Form = useMemo(
    () => lazy(table.form as () => Promise<{ default: Form }>),
    [table]
  )
  const team = within && propertiesOf(parent)[within]
  const given = {
    ...(team && model.within === within ? { [within]: String(team) } : {}),
    [field]: String(parent.id),
  }
  const row = useNewRow(model, given)
  const save = useSave(model.create as Document, {
    message: phrase('{name} created', { name: namesOf(model).One }),
  })
  if (!row) return <CellLoading />
  if (row.createFirst) return <CreateFirst rule={row.createFirst} />

  return (
    <SettledFields.Provider value={[...row.settled, ...Object.keys(given)]}>
      <Suspense fallback={<CellLoading />}>
        <PartlyOpenFields.Provider value={row.openUnder}>
          <Form
            defaultValues={row.values}
            onSave={(input) => save({ input }).then(onSaved)}
          />
        </PartlyOpenFields.Provider>
      </Suspense>
    </SettledFields.Provider>
  )
}

const Add = ({ onSaved, ...props }: Adding) => {
  const [isOpen, setOpen] = useState(false)
  const button = useRef<HTMLButtonElement>(null)
  if (!useMayCreate(props.model)) return null
  return (
    <div className="hw-add">
      <button
        ref={button}
        className="hw-button"
        aria-expanded={isOpen}
        onClick={() =>
          isOpen
            ? askThenLeave(async () => setOpen(false)).catch(() => undefined)
            : setOpen(true)
        }
      >
        {isOpen
          ? phrase('Cancel')
          : phrase('Add {noun}', { noun: namesOf(props.model).one })}
      </button>
      {isOpen && (
        <AddForm
          {...props}
          onSaved={() => {
            setOpen(false)
            button.current?.focus()
            onSaved()
          }}
        />
      )}
    </div>
  )
}

interface ListCell {
  QUERY: Document
  Success: ComponentType<{ rows: ModelRow[]; count: number }>
}

interface View {
  asked?: number
  sort?: string
}

const Loaded = ({ cell, ...props }: Props & { cell: ListCell }) => {
  const { title, table, field, parent } = props
  const heading = useId()
  // An edit leaves this page, and comes back to the same rows.
  const key = `hw-children:${location.pathname} ${title}`
  const [{ asked = 0, sort = table.sort }, setView] = useState<View>(() =>
    JSON.parse(recall(key) || '{}')
  )
  const show = (view: View): void => {
    setView(view)
    remember(key, JSON.stringify(view), false)
  }
  const setOffset = (offset: number): void => show({ asked: offset, sort })
  const selection = useSelection()
  const result = useQuery(cell.QUERY, {
    variables: {
      offset: asked,
      sort,
      filter: { [field]: { is: String(parent.id) } },
    },
    fetchPolicy: 'no-cache',
  })
  const { rows, count = 0 } = propertiesOf<{ rows: ModelRow[]; count: number }>(
    result.data ?? result.previousData
  )
  // As after a delete of the page's only row.
  if (asked > 0 && asked >= count && !result.loading)
    setOffset(asked - PAGE_SIZE)

  const draw = (model: Model, rows: ModelRow[]) => {
    const names =
      table.columns ??
      model.columns.filter((name) => name !== field && name !== model.within)
    // The first column names a row, and that must not be its parent's name.
    const here = {
      ...model,
      columns: names.length > 0 ? names : ['id'],
      namedBy: model.namedBy?.includes(field) ? undefined : model.namedBy,
    }
    const { checkbox, bar } = ticksFor(
      {
        model: here,
        rows,
        count,
        queryResult: {
          variables: result.variables,
          observable: { query: cell.QUERY },
        },
      },
      selection
    )
    // Oldest first, a new row is on the last page.
    const isAtEnd = ['id', 'createdAt'].includes(sort ?? '')
    return (
      <Selecting.Provider value={selection}>
        {rows.length === 0 ? (
          <p>{phrase('Nothing here yet')}</p>
        ) : isThread(here) ? (
          <Thread model={here} rows={rows} />
        ) : (
          <Rows
            rows={rows}
            {...columnsOf(here, here.columns, rows)}
            before={checkbox}
            order={{ sort, onSort: (by) => show({ sort: by }) }}
            actions={(row) => (
              <ModelActions model={here} row={row} place="list" />
            )}
          />
        )}
        <Pager offset={asked} count={count} onTurn={setOffset} />
        {bar}
        {table.form && model.create && !props.isFrozen && (
          <Add
            {...props}
            model={model}
            onSaved={() => setOffset(isAtEnd ? count - (count % PAGE_SIZE) : 0)}
          />
        )}
      </Selecting.Provider>
    )
  }

  return (
    <section className="hw-children" aria-labelledby={heading}>
      <h2 id={heading}>{title}</h2>
      {result.error && (
        <CellFailure error={result.error} queryResult={result} />
      )}
      {!rows && !result.error && <CellLoading />}
      {rows && (
        <TableInParent.Provider value={draw}>
          <cell.Success rows={rows} count={count} />
        </TableInParent.Provider>
      )}
    </section>
  )
}

/** Loads the child's list, for `lazy`. */
export const load = async ({ list }: ChildTable) => {
  const cell = (await list()) as ListCell
  return { default: (props: Props) => <Loaded {...props} cell={cell} /> }
}
