import { useContext, type ReactNode } from 'react'

import { phrase } from '../rules/language'

import { mayDo } from './access'
import { actionsFor, OwnActions } from './actions/OwnActions'
import { Selecting } from './contexts'
import { textOf, titleOf } from './display'
import { useUndo } from './history/useUndo'
import { namesOf, type Document, type Model, type ModelRow } from './model'
import { RecordActions } from './RecordActions'
import { leaving, removing } from './removal'
import { useSave } from './useSave'

interface Props<Row extends ModelRow> {
  model: Model<Row>
  row: Row
}

const Actions = <Row extends ModelRow>({
  model,
  row,
  next,
  ...buttons
}: Props<Row> & { next?: string; main?: ReactNode; children: ReactNode }) => {
  const selection = useContext(Selecting)
  const names = namesOf(model)
  const name = titleOf(model, row)
  const team = textOf(model, row, model.within ?? '') ?? ''
  const [isLeaving, isMember] = ['leave', 'remove'].map(
    (action) => team && row.myActions?.includes(action)
  )
  const [words, message] = isLeaving
    ? [leaving(team), phrase('You have left {team}', { team })]
    : isMember
      ? [removing(name, team), phrase('{name} removed', { name })]
      : [undefined, phrase('{name} deleted', { name: names.One })]
  // Nothing of that team's is theirs to see then.
  const remove = useSave(model.remove as Document, {
    message,
    next: isLeaving ? '/' : next,
    sayDone: useUndo(model.undo).sayDone,
  })
  return (
    <RecordActions
      {...{ name, words }}
      effects={{ query: model.deletion, ids: [row.id] }}
      editTo={mayDo(row, 'update') ? names.edit(row.id) : undefined}
      onDelete={
        mayDo(row, 'delete')
          ? () => remove({ id: row.id }).then(() => selection?.untick([row]))
          : undefined
      }
      {...buttons}
    />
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
  const names = actionsFor(model, [row], place).map(([name]) => name)
  const buttonsFor = (only: string[]) =>
    only.length > 0 && <OwnActions {...{ model, place, only }} rows={[row]} />
  const isLine = place === 'list'
  const main = isLine && (buttonsFor(names.slice(0, 1)) || true)
  const own = buttonsFor(names.slice(isLine ? 1 : 0))
  if (canChange(props))
    return (
      <Actions {...props} main={main}>
        {own}
      </Actions>
    )
  return (
    names.length > 0 && (
      <RecordActions name={titleOf(model, row)} main={main}>
        {own}
      </RecordActions>
    )
  )
}
