import { useState } from 'react'

import type { ModelRow } from './model'

/** The rows of a list that are ticked, on any of its pages. */
export interface Selection {
  rows: ModelRow[]
  tick(rows: ModelRow[]): void
  untick(rows: ModelRow[]): void
}

/** `list` stands for its search and filters. Another one starts with no tick, so that nothing unseen is acted on. */
export const useSelection = (list = ''): Selection => {
  const [state, setState] = useState({ list, rows: [] as ModelRow[] })
  if (state.list !== list) setState({ list, rows: [] })
  const change = (without: ModelRow[], more: ModelRow[]): void => {
    const ids = new Set(without.map(({ id }) => id))
    setState((now) =>
      now.list === list
        ? {
            list,
            rows: [...now.rows.filter(({ id }) => !ids.has(id)), ...more],
          }
        : now
    )
  }
  return {
    rows: state.rows,
    tick: (rows) => change(rows, rows),
    untick: (rows) => change(rows, []),
  }
}
