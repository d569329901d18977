import { useContext, type ReactNode } from 'react'

import { phrase } from '../rules/language'
import { listedFields } from '../rules/listArgs'

import { useMayCreate } from './access'
import { useColumnChoice } from './ColumnChoice'
import { Selecting, TableInParent } from './contexts'
import { cellKindOf, labelOf, leadOf, titleOf, valueOf } from './display'
import { Link } from './framework'
import { isHiddenIn, namesOf, type Model, type ModelRow } from './model'
import { ModelActions } from './ModelActions'
import { Selected, type ListQuery } from './Selected'
import { Table } from './Table'
import { useSelection, type Selection } from './useSelection'
import { needlessIn, useTeam } from './useTeam'

/** A relation to one row sorts by that row's name. */
export const isSortable = (
  {
    schema,
    outputs,
    related,
    rule,
  }: Pick<Model, 'schema' | 'outputs' | 'related' | 'rule'>,
  name: string
): boolean =>
  related?.[name]
    ? Boolean(rule) && !/(Ids|Keys?)$/.test(name)
    : listedFields(schema, outputs).sortable.has(name)

/** These columns as a table takes them. One that the user may not read is left out. */
export const columnsOf = <Row extends ModelRow>(
  model: Model<Row>,
  names: string[],
  rows: Row[]
) => {
  const shown = names.filter(
    (name, index) => index === 0 || !isHiddenIn(rows, name)
  )
  const byHeading = <Value,>(of: (name: string, isFirst: boolean) => Value) =>
    Object.fromEntries(
      shown.map((name, index) => [labelOf(model, name), of(name, index === 0)])
    )
  return {
    columns: byHeading(
      (name, isFirst) =>
        (row: Row): ReactNode =>
          isFirst && !model.fields?.[name]?.show
            ? leadOf(model, row, name)
            : valueOf(model, row, { name })
    ),
    kinds: byHeading((name, isFirst) =>
      isFirst ? 'text' : cellKindOf(model, name, rows)
    ),
    sorts: byHeading((name) => (isSortable(model, name) ? name : undefined)),
    linkTo: ({ id }: Row) => namesOf(model).show(id),
  }
}

const WhatNext = <Row extends ModelRow>({ model }: { model: Model<Row> }) => {
  const mayCreate = useMayCreate(model)
  const add = mayCreate && model.create && namesOf(model).add()
  if (mayCreate === undefined) return null
  return add ? (
    <Link to={add}>{phrase('Add the first one')}</Link>
  ) : (
    phrase('What others share with you will show here.')
  )
}

interface Props<Row extends ModelRow> {
  model: Model<Row>
  rows: Row[]
  count: number
  /** The Cell's. With it, all the rows that match can be selected. */
  queryResult?: ListQuery
}

/** What ticks a table's rows, and the bar of what can then be done. */
export const ticksFor = <Row extends ModelRow>(
  { model, rows, count, queryResult }: Props<Row>,
  selection: Selection
) => {
  const selected = (selection.rows as Row[]).map(
    (row) => rows.find(({ id }) => id === row.id) ?? row
  )
  const ticked = new Set(selected.map(({ id }) => id))
  const checkbox = (row?: Row) => {
    const some = row ? [row] : rows
    return (
      <input
        type="checkbox"
        aria-label={
          row
            ? phrase('Select {noun}', { noun: titleOf(model, row) })
            : phrase('Select all on this page')
        }
        checked={some.every(({ id }) => ticked.has(id))}
        onChange={({ target }) =>
          selection[target.checked ? 'tick' : 'untick'](some)
        }
      />
    )
  }
  const bar = selected.length > 0 && (
    <Selected
      {...{ model, count, selection }}
      rows={selected}
      list={queryResult}
    />
  )
  return { checkbox, bar }
}

const ListTable = <Row extends ModelRow>(props: Props<Row>) => {
  const { model, rows, count } = props
  const own = useSelection()
  const selection = useContext(Selecting) ?? own
  const needless = needlessIn(useTeam(model), rows)
  const { columns, menu } = useColumnChoice(model, { rows, needless })
  const { checkbox, bar } = ticksFor(props, selection)

  return (
    <Selecting.Provider value={selection}>
      <Table
        {...{ rows, count }}
        {...columnsOf(model, columns, rows)}
        before={checkbox}
        corner={menu}
        next={<WhatNext model={model} />}
        actions={(row) => <ModelActions model={model} row={row} place="list" />}
      />
      {bar}
    </Selecting.Provider>
  )
}

/** One page of a model's rows. */
export const ModelTable = <Row extends ModelRow>(props: Props<Row>) => {
  const inParent = useContext(TableInParent)
  return inParent ? (
    <>{inParent(props.model as unknown as Model, props.rows, props.count)}</>
  ) : (
    <ListTable {...props} />
  )
}

/** A list Cell's `Success`. */
export const tableOf = <Row extends ModelRow>(model: Model<Row>) =>
  function Success(props: Omit<Props<Row>, 'model'>) {
    return <ModelTable {...props} model={model} />
  }
