import { useContext, useState, type ComponentType, type ReactNode } from 'react'

import { phrase } from '../rules/language'
import { listedFields } from '../rules/listArgs'

import { NoAccess, useMayCreate, useMayRead } from './access'
import { TableInParent } from './contexts'
import { CreateFirst, useNewForm } from './CreateFirst'
import { labelOf, titleOf, valueOf } from './display'
import { ExportButton } from './ExportButton'
import { FilterBar, TeamChoice } from './FilterBar'
import { filtersOf, filterValue } from './filters'
import { Link } from './framework'
import { KeepsFocus } from './KeepsFocus'
import { SearchBox } from './ListPage'
import { isHiddenIn, namesOf, type Model, type ModelRow } from './model'
import { ModelActions } from './ModelActions'
import { Page } from './Page'
import { Selected } from './Selected'
import { CellLoading } from './states'
import { Table } from './Table'
import { useListParams } from './useListParams'
import { needlessIn, useTeam } from './useTeam'

/** The variables of a model's list query. */
export interface ModelListArgs {
  offset: number
  search: string
  sort?: string
  filter: Record<string, string | boolean | Record<string, string>>
}

/** The columns that sort: not one that shows something else than the value that it would sort by. */
const sortsOf = <Row extends ModelRow>(model: Model<Row>): string[] =>
  model.columns.filter(
    (name) =>
      listedFields(model.schema).sortable.has(name) && !model.related?.[name]
  )

interface PageProps<Row extends ModelRow> {
  model: Model<Row>
  cell: ComponentType<ModelListArgs>
}

/** A model's list page, with its search and filters. */
export const ModelListPage = <Row extends ModelRow>({
  model,
  cell: Cell,
}: PageProps<Row>) => {
  const { params, offset, search } = useListParams()
  const names = namesOf(model)
  const team = useTeam(model)
  // An address that names a team overrules the one that was chosen.
  const isAddressed = params.has(team.field)
  const filters = filtersOf(model).filter(
    ({ name }) => name !== team.field || isAddressed
  )
  // What an old or edited address asks for, but the list lacks, is passed over.
  const sort = params.get('sort') ?? ''
  const args: ModelListArgs = {
    offset,
    search,
    sort: sortsOf(model).includes(sort.replace(/^-/, '')) ? sort : undefined,
    filter: Object.fromEntries(
      filters
        .map((each) => [each.name, filterValue(each, params)])
        .filter(([, value]) => value !== undefined)
    ),
  }
  if (team.chosen && !isAddressed) args.filter[team.field] = { is: team.chosen }
  const mayCreate = useMayCreate(model)
  const mayRead = useMayRead(undefined, !model.rule)(model.rule ?? '')
  const createFirst = useNewForm(model, mayCreate !== false)?.createFirst
  const add = mayCreate && model.create && names.add()
  const importAt = mayCreate && model.importRows && names.import()

  if (mayRead === false && !add) {
    return (
      <Page title={names.Many}>
        <NoAccess />
      </Page>
    )
  }

  return (
    <Page
      title={names.Many}
      action={
        <div className="hw-actions">
          {model.exportRows && <ExportButton {...{ model, args }} />}
          {importAt && (
            <Link className="hw-button" to={importAt}>
              {phrase('Import')}
            </Link>
          )}
          {add && (
            <Link className="hw-button hw-primary" to={add}>
              {phrase('New {noun}', { noun: names.one })}
            </Link>
          )}
        </div>
      }
    >
      {createFirst && <CreateFirst rule={createFirst} />}
      <KeepsFocus>
        {team.hasSeveral && !isAddressed && (
          <TeamChoice model={model} team={team} />
        )}
        {model.searchable !== false && <SearchBox />}
        {filters.length > 0 && <FilterBar {...{ model, filters }} />}
        {team.isLoading ? <CellLoading /> : <Cell {...args} />}
      </KeepsFocus>
    </Page>
  )
}

interface TableProps<Row extends ModelRow> {
  model: Model<Row>
  rows: Row[]
  count: number
}

/** By heading, what each of these columns shows. One that the caller may not read is left out. */
export const cellsOf = <Row extends ModelRow>(
  model: Model<Row>,
  names: string[],
  rows: Row[]
): Record<string, (row: Row) => ReactNode> =>
  Object.fromEntries(
    names
      .filter((name, index) => index === 0 || !isHiddenIn(rows, name))
      .map((name, index) => [
        labelOf(model, name),
        (row: Row) =>
          index > 0 || model.fields?.[name]?.show
            ? valueOf(model, row, { name })
            : titleOf({ ...model, columns: names }, row),
      ])
  )

const WhatNext = <Row extends ModelRow>({ model }: { model: Model<Row> }) => {
  const names = namesOf(model)
  const mayCreate = useMayCreate(model)
  const add = mayCreate && model.create && names.add()
  if (mayCreate === undefined) return null
  return add ? (
    <Link to={add}>{phrase('Add the first one')}</Link>
  ) : (
    phrase('What others share with you will show here.')
  )
}

const ListTable = <Row extends ModelRow>({
  model,
  rows,
  count,
}: TableProps<Row>) => {
  const [ticked, setTicked] = useState<ModelRow['id'][]>([])
  const needless = needlessIn(useTeam(model), rows)
  const columns = model.columns.filter((name) => !needless.includes(name))
  const selected = rows.filter(({ id }) => ticked.includes(id))

  const checkbox = (row?: Row) => {
    const ids = (row ? [row] : rows).map(({ id }) => id)
    return (
      <input
        type="checkbox"
        aria-label={
          row
            ? phrase('Select {noun}', { noun: titleOf(model, row) })
            : phrase('Select all on this page')
        }
        checked={ids.every((id) => ticked.includes(id))}
        onChange={({ target }) =>
          setTicked(
            target.checked
              ? [...ticked, ...ids]
              : ticked.filter((id) => !ids.includes(id))
          )
        }
      />
    )
  }

  return (
    <>
      <Table
        {...{ rows, count }}
        before={checkbox}
        columns={cellsOf(
          model,
          columns.length > 0 ? columns : model.columns,
          rows
        )}
        next={<WhatNext model={model} />}
        sorts={Object.fromEntries(
          sortsOf(model).map((name) => [labelOf(model, name), name])
        )}
        linkTo={({ id }) => namesOf(model).show(id)}
        actions={(row) => <ModelActions model={model} row={row} place="list" />}
      />
      {selected.length > 0 && <Selected model={model} rows={selected} />}
    </>
  )
}

/** One page of a model's rows. */
export const ModelTable = <Row extends ModelRow>(props: TableProps<Row>) => {
  const inParent = useContext(TableInParent)
  return inParent ? (
    <>{inParent(props.model as unknown as Model, props.rows, props.count)}</>
  ) : (
    <ListTable {...props} />
  )
}

/** A list Cell's `Success`. */
export const tableOf = <Row extends ModelRow>(model: Model<Row>) =>
  function Success({ rows, count }: Omit<TableProps<Row>, 'model'>) {
    return <ModelTable {...{ model, rows, count }} />
  }
