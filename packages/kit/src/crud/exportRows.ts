import * as z from 'zod'

import { phrase } from '../rules/language'
import { columnsOf } from '../sheet/columns'
import { exportCsv } from '../sheet/write'
import { exportWorkbook } from '../sheet/writeWorkbook'

import { labelOf } from './display'
import { download, type Format } from './download'
import { isHiddenIn, namesOf, type Model, type ModelRow } from './model'
import { forSheet, sheetColumnsOf } from './sheetColumns'

/** Has the browser save these rows as a file. */
export const exportRows = <Row extends ModelRow>(
  model: Model<Row>,
  rows: ModelRow[],
  format: Format
): void => {
  const [partial] = rows.flatMap(({ partialLists }) => partialLists ?? [])
  if (partial)
    throw new Error(
      phrase('{label} has too many entries to be replaced or exported whole', {
        label: labelOf(model, partial),
      })
    )
  const shown = rows.map((row) => forSheet(model, row))
  // An import passes over the outputs, and says so.
  const outputs = columnsOf(z.object(model.outputs ?? {}))
  const columns = [...sheetColumnsOf(model), ...outputs].filter(
    ({ path }) => !isHiddenIn(rows, path.split('.')[0])
  )
  const content =
    format === 'csv'
      ? exportCsv(model.schema, shown, columns)
      : exportWorkbook(shown, columns)
  download(namesOf(model).Many, content, format)
}
