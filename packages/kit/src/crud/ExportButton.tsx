import { useState } from 'react'

import { serverErrors } from '../form/errors'
import { phrase } from '../rules/language'

import { READABLE } from './access'
import { allRows } from './allRows'
import type { Format } from './download'
import { toast, useQuery } from './framework'
import type { Model, ModelRow } from './model'

interface Props<Row extends ModelRow> {
  model: Model<Row>
  /** These rows, or else all that the list's search, filters and order give. */
  rows?: Row[]
  args?: object
}

/** A workbook comes first, since a spreadsheet changes nothing in it unasked. */
export const ExportButton = <Row extends ModelRow>({
  model,
  rows,
  args,
}: Props<Row>) => {
  const query = model.exportRows ?? READABLE
  const { client } = useQuery(query, { skip: true })
  const [busy, setBusy] = useState<Format>()

  const pageAt = async (offset: number): Promise<ModelRow[]> => {
    const variables = { ...args, offset }
    const { data } = await client.query({
      query,
      variables,
      fetchPolicy: 'no-cache',
    })
    return (data as { rows: ModelRow[] }).rows
  }

  const save = async (format: Format): Promise<void> => {
    if (busy) return
    setBusy(format)
    try {
      const { exportRows } = await import('./exportRows')
      exportRows(model, rows ?? (await allRows(pageAt)), format)
    } catch (failure) {
      toast.error(serverErrors(failure)[0].message)
    }
    setBusy(undefined)
  }

  const labels: Record<Format, string> = rows
    ? { xlsx: phrase('Export selected'), csv: phrase('Export selected as CSV') }
    : { xlsx: phrase('Export'), csv: phrase('Export as CSV') }
  return (['xlsx', 'csv'] as const).map((format) => (
    <button
      key={format}
      className="hw-button"
      aria-disabled={Boolean(busy)}
      onClick={() => save(format)}
    >
      {busy === format ? phrase('Exporting…') : labels[format]}
    </button>
  ))
}
