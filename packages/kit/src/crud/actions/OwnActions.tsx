import { lazy, Suspense } from 'react'

import { humanize } from '../../rules'
import { mayDo } from '../access'
import type { Action, Model, ModelRow, Place } from '../model'

const ActionButton = lazy(() => import('./ActionButton'))

const appliesTo =
  <Row extends ModelRow>({ needs = 'update', when }: Action<Row>) =>
  (row: Row): boolean =>
    (needs === 'read' || mayDo(row, needs)) && (when?.(row) ?? true)

/** The server says of each row which it can take, by its state and the user's rights. */
const transitionsOf = <Row extends ModelRow>({
  transitions = {},
}: Model<Row>) =>
  Object.entries(transitions).map(([name, own]): [string, Action<Row>] => [
    name,
    {
      label: humanize(name),
      ...own,
      needs: 'read',
      when: (row) =>
        Boolean(row.myActions?.includes(`transition:${name}`)) &&
        (own.when?.(row) ?? true),
    },
  ])

/** The actions that a model offers in this place, for any of these rows. */
export const actionsFor = <Row extends ModelRow>(
  model: Model<Row>,
  rows: Row[],
  place: Place
): [string, Action<Row>][] =>
  [...transitionsOf(model), ...Object.entries(model.actions ?? {})].filter(
    ([, action]) =>
      (action.on?.includes(place) ?? true) && rows.some(appliesTo(action))
  )

/** A button for each, or for `only` these. */
export const OwnActions = <Row extends ModelRow>({
  model,
  rows,
  place,
  only,
}: {
  model: Model<Row>
  rows: Row[]
  place: Place
  only?: string[]
}) => (
  <Suspense>
    {actionsFor(model, rows, place)
      .filter(([name]) => only?.includes(name) ?? true)
      .map(([name, action]) => (
        <ActionButton
          key={name}
          model={model as unknown as Model}
          action={action}
          rows={rows.filter(appliesTo(action))}
          selected={rows.length}
          place={place}
        />
      ))}
  </Suspense>
)
