import { useEffect, useRef, type ComponentType } from 'react'

import { phrase } from '../rules/language'

import { NoAccess, useMayCreate, useMayRead } from './access'
import { Selecting } from './contexts'
import { CreateFirst, useNewForm } from './CreateFirst'
import { ExportButton } from './ExportButton'
import { FilterBar, TeamChoice } from './FilterBar'
import { filtersOf, filterValue } from './filters'
import { Link, navigate } from './framework'
import { History } from './history/History'
import { KeepsFocus } from './KeepsFocus'
import { SearchBox, useTypedSearch } from './ListPage'
import { namesOf, type Model, type ModelRow } from './model'
import { isSortable } from './ModelTable'
import { MoreMenu } from './MoreMenu'
import { Page } from './Page'
import { CellLoading } from './states'
import { useListParams } from './useListParams'
import { useSelection } from './useSelection'
import { useTeam } from './useTeam'

/** The variables of a model's list query. */
export interface ModelListArgs {
  offset: number
  search: string
  sort?: string
  filter: Record<string, string | boolean | Record<string, string | null>>
}

interface PageProps<Row extends ModelRow> {
  model: Model<Row>
  cell: ComponentType<ModelListArgs>
}

/** A model's list page, with its search and filters. */
export const ModelListPage = <Row extends ModelRow>({
  model,
  cell: Cell,
}: PageProps<Row>) => {
  const { params, offset, search, linkTo } = useListParams()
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
    sort: isSortable(model, sort.replace(/^-/, '')) ? sort : undefined,
    filter: Object.fromEntries(
      filters
        .map((each) => [each.name, filterValue(each, params)])
        .filter(([, value]) => value !== undefined)
    ),
  }
  if (team.chosen && !isAddressed) args.filter[team.field] = { is: team.chosen }
  // Another team has other customers to filter by.
  const last = useRef(team)
  useEffect(() => {
    const before = last.current
    last.current = team
    if (before.isLoading || !team.chosen || before.chosen === team.chosen)
      return
    const stale = filters.filter(
      ({ kind, name }) => kind === 'relation' && name in args.filter
    )
    if (stale.length > 0)
      navigate(
        linkTo(
          Object.fromEntries(stale.map(({ params: [name] }) => [name, '']))
        )
      )
  })
  const selection = useSelection(JSON.stringify([search, args.filter]))
  const typed = useTypedSearch()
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
          {add && (
            <Link className="hw-button hw-primary" to={add}>
              {phrase('New {noun}', { noun: names.one })}
            </Link>
          )}
          {(model.exportRows || importAt) && (
            <MoreMenu label={phrase('Import and export')}>
              {importAt && <Link to={importAt}>{phrase('Import')}</Link>}
              {model.exportRows && <ExportButton {...{ model, args }} />}
            </MoreMenu>
          )}
        </div>
      }
    >
      {createFirst && <CreateFirst rule={createFirst} />}
      <KeepsFocus>
        <div className="hw-toolbar">
          {team.needsSwitch && !isAddressed && (
            <TeamChoice model={model} team={team} />
          )}
          {model.searchable !== false && <SearchBox {...typed} />}
          {filters.length > 0 && (
            <FilterBar
              {...{ model, filters }}
              search={typed.text.trim()}
              team={team.chosen}
            />
          )}
        </div>
        <Selecting.Provider value={selection}>
          {team.isLoading ? <CellLoading /> : <Cell {...args} />}
        </Selecting.Provider>
      </KeepsFocus>
      {model.deleted && (
        <History
          isDeleted
          query={model.deleted}
          variables={{ within: team.chosen }}
          undo={model.undo}
        />
      )}
    </Page>
  )
}
