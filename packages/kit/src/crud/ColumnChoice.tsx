import { useState } from 'react'

import { phrase } from '../rules/language'

import { detailsOf, labelOf } from './display'
import type { Model, ModelRow } from './model'
import { MoreMenu } from './MoreMenu'
import { recall, remember } from './storage'

/** A list's columns as the person has chosen them, and the menu to choose in. The first names the row, and stays. */
export const useColumnChoice = <Row extends ModelRow>(
  model: Model<Row>,
  { rows, needless }: { rows: Row[]; needless: string[] }
) => {
  const key = `hw-columns:${model.name}`
  // Only what differs is kept, so a column that the app adds later shows.
  const [toggled, setToggled] = useState(() => recall(key).split(' '))
  const [first = model.columns[0], ...others] = [
    ...new Set([
      ...model.columns,
      ...(rows[0] ? detailsOf(model, rows[0]) : []),
    ]),
  ].filter((name) => !needless.includes(name))
  const isShown = (name: string): boolean =>
    model.columns.includes(name) !== toggled.includes(name)
  const toggle = (name: string): void => {
    const next = toggled.includes(name)
      ? toggled.filter((each) => each !== name)
      : [...toggled, name]
    setToggled(next)
    remember(key, next.join(' '))
  }

  return {
    columns: [first, ...others.filter(isShown)],
    menu: others.length > 0 && (
      <MoreMenu label={phrase('Choose columns')}>
        {others.map((name) => (
          <button
            key={name}
            role="switch"
            aria-checked={isShown(name)}
            onClick={() => toggle(name)}
          >
            {labelOf(model, name)}
          </button>
        ))}
      </MoreMenu>
    ),
  }
}
