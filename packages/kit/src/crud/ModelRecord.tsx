import { Fragment, type ComponentType } from 'react'

import { editOf } from '../form/submission'
import type { FormProps } from '../form/types'
import { phrase } from '../rules/language'

import { mayDo, NoAccess } from './access'
import { SettledFields } from './contexts'
import { Details } from './Details'
import { detailsOf, labelOf, titleOf, valueOf } from './display'
import { History } from './history/History'
import { InlineRows } from './InlineRows'
import {
  backFrom,
  homeOf,
  inSections,
  namesOf,
  parentOf,
  type Model,
  type ModelRow,
  type Named,
} from './model'
import { canChange, ModelActions } from './ModelActions'
import { Page, useHeading } from './Page'
import { RelatedLists } from './RelatedLists'
import { CellLoading, CellNotFound } from './states'
import { useSave } from './useSave'
import { needlessIn, useTeam } from './useTeam'

interface Props<Row extends ModelRow> {
  model: Model<Row>
  row: Row
}

type Operation = NonNullable<Model['create']>

const Edit = <Row extends ModelRow, Values extends object>({
  model,
  row,
  form: Form,
}: Props<Row> & { form: ComponentType<FormProps<Values>> }) => {
  const names = namesOf(model)
  const save = useSave(model.update as Operation, {
    message: phrase('{name} saved', { name: names.One }),
    next: homeOf(model, row),
  })
  const team = useTeam(model, { toWrite: true })
  if (team.isLoading) return <CellLoading />
  return (
    <SettledFields.Provider value={needlessIn(team, [row])}>
      <Form
        defaultValues={row as object}
        onSave={(values) => save({ id: row.id, ...editOf<object>(values) })}
      />
    </SettledFields.Provider>
  )
}

/** One row: its details and children, or with `edit` its form. */
export const ModelRecord = <Row extends ModelRow, Values extends object>({
  edit,
  form,
  ...props
}: Props<Row> & {
  edit?: boolean
  form?: ComponentType<FormProps<Values>>
}) => {
  const { model, row } = props
  useHeading(edit ? undefined : titleOf(model, row), parentOf(model, row))
  const team = useTeam(model)
  if (edit && !mayDo(row, 'update')) return <NoAccess />
  if (edit)
    return form && canChange(props) ? (
      <Edit {...props} form={form} />
    ) : (
      <CellNotFound />
    )

  if (team.isLoading) return <CellLoading />
  const needless = needlessIn(team, [row])
  const shown = detailsOf(model, row).filter((name) => !needless.includes(name))
  const lists = shown.filter(
    (name) => model.rowKeys?.[name] && !model.fields?.[name]?.show
  )
  const details = shown.filter((name) => !lists.includes(name))

  return (
    <>
      <div className="hw-top">
        <ModelActions {...props} place="page" next={homeOf(model, row)} />
        {row.frozenBecause && <p className="hw-hint">{row.frozenBecause}</p>}
        {canChange(props) && !mayDo(row, 'update') && (
          <p className="hw-hint">
            {phrase('You may read this, but not change it')}
          </p>
        )}
      </div>
      {inSections(model, details).map(([heading, names]) => (
        <Fragment key={heading}>
          {heading && <h2 className="hw-section">{heading}</h2>}
          <Details
            values={Object.fromEntries(
              names.map((name) => [
                labelOf(model, name),
                valueOf(model, row, { name, isOnItsPage: true }),
              ])
            )}
          />
        </Fragment>
      ))}
      {lists.map((name) => (
        <InlineRows key={name} {...props} name={name} />
      ))}
      <RelatedLists {...props} />
      {model.history && (
        <History
          key={row.id}
          query={model.history}
          variables={{ id: row.id }}
          undo={model.undo}
        />
      )}
    </>
  )
}

/** A record Cell's `Success`. */
export const recordOf = <Row extends ModelRow, Values extends object>(
  model: Model<Row>,
  form?: ComponentType<FormProps<Values>>
) =>
  function Success({ row, edit }: { row: Row; edit?: boolean }) {
    return <ModelRecord {...{ model, form, row, edit }} />
  }

interface PageProps<Id> {
  model: Named
  cell: ComponentType<{ id: Id; edit?: boolean }>
  id: Id
  edit?: boolean
}

/** The page of one row, or with `edit` of its form. */
export const ModelPage = <Id extends ModelRow['id']>({
  model,
  cell: Cell,
  ...props
}: PageProps<Id>) => (
  <Page
    title={
      props.edit
        ? phrase('Edit {noun}', { noun: namesOf(model).one })
        : namesOf(model).One
    }
    back={backFrom(model)}
  >
    <Cell {...props} />
  </Page>
)

/** A record Cell's `beforeQuery`. It is never cached, since an edit must start from what is stored. */
export const byId = <Id extends string | number>({
  id,
}: {
  id: Id
  edit?: boolean
}) => ({
  variables: {
    id: (typeof id === 'string' ? decodeURIComponent(id) : id) as Id,
  },
  fetchPolicy: 'no-cache' as const,
})
