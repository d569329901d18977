// A workbook has the value of merged cells in the first alone, though a person sees it in each.

import { unreadableWorkbook } from './limits'
import { MAX_COLUMNS, type Merge, type SheetRow } from './table'

/** Merges do not overlap, so an honest workbook has fewer cells in them. */
const MOST_FILLED = 10_000_000

/** Gives each merged cell in these rows its first cell's value. */
export const fillMerged = (rows: SheetRow[], merges: Merge[] = []): void => {
  const places = new Map(rows.map(({ number }, place) => [number, place]))
  let filled = 0
  for (const { top, bottom, left, right } of merges) {
    const start = places.get(top)
    const value = start === undefined ? undefined : rows[start].cells[left]
    if (start === undefined || !value) continue
    const typed = rows[start].typed?.[left]
    for (let at = start; rows[at]?.number <= bottom; at++)
      for (
        let column = left;
        column <= Math.min(right, MAX_COLUMNS - 1);
        column++
      ) {
        if (++filled > MOST_FILLED) throw unreadableWorkbook()
        const { cells, typed: kinds = [] } = rows[at]
        while (cells.length < column) cells.push('')
        cells[column] = value
        kinds[column] = typed
      }
  }
}
