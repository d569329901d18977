import { lazy, Suspense } from 'react'

import { mayDo } from '../access'
import type { Action, Model, ModelRow, Place } from '../model'

const ActionButton = lazy(() => import('./ActionButton'))

/** The actions that a model offers in this place, for every one of these rows. */
export const actionsFor = <Row extends ModelRow>(
  model: Model<Row>,
  rows: Row[],
  place: Place
): [string, Action<Row>][] =>
  Object.entries(model.actions ?? {}).filter(
    ([, { on, needs = 'update', when }]) =>
      (on?.includes(place) ?? true) &&
      rows.every(
        (row) =>
          (needs === 'read' || mayDo(row, needs)) && (when?.(row) ?? true)
      )
  )

/** A button for each. */
export const OwnActions = <Row extends ModelRow>({
  model,
  rows,
  place,
}: {
  model: Model<Row>
  rows: Row[]
  place: Place
}) => (
  <Suspense>
    {actionsFor(model, rows, place).map(([name, action]) => (
      <ActionButton
        key={name}
        model={model as unknown as Model}
        action={action}
        rows={rows}
        place={place}
      />
    ))}
  </Suspense>
)
