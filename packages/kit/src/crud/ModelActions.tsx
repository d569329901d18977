import type { ReactNode } from 'react'

import { phrase } from '../rules/language'

import { mayDo } from './access'
import { actionsFor, OwnActions } from './actions/OwnActions'
import { titleOf } from './display'
import { namesOf, type Model, type ModelRow } from './model'
import { RecordActions } from './RecordActions'
import { useSave } from './useSave'

interface Props<Row extends ModelRow> {
  model: Model<Row>
  row: Row
}

const Actions = <Row extends ModelRow>({
  model,
  row,
  next,
  children,
}: Props<Row> & { next?: string; children: ReactNode }) => {
  const names = namesOf(model)
  const remove = useSave(model.remove as NonNullable<Model['remove']>, {
    message: phrase('{name} deleted', { name: names.One }),
    next,
  })
  return (
    <RecordActions
      name={titleOf(model, row)}
      effects={{ query: model.deletion, ids: [row.id] }}
      editTo={mayDo(row, 'update') ? names.edit(row.id) : undefined}
      onDelete={mayDo(row, 'delete') ? () => remove({ id: row.id }) : undefined}
    >
      {children}
    </RecordActions>
  )
}

export const canChange = <Row extends ModelRow>({
  model,
  row,
}: Props<Row>): boolean =>
  Boolean(model.update && model.remove) && (model.canChange?.(row) ?? true)

/** The model's own actions, and Edit and Delete for a row that may be changed. */
export const ModelActions = <Row extends ModelRow>({
  place,
  ...props
}: Props<Row> & { place: 'page' | 'list'; next?: string }) => {
  const { model, row } = props
  const own = actionsFor(model, [row], place).length > 0 && (
    <OwnActions model={model} rows={[row]} place={place} />
  )
  if (canChange(props)) return <Actions {...props}>{own}</Actions>
  return own && <div className="hw-actions">{own}</div>
}
