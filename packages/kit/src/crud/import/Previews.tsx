import { describeValue, schemaAt } from '../../rules'
import { formatDate, formatDateTime } from '../../rules/formatDate'
import { phrase } from '../../rules/language'
import { valueAt } from '../../rules/values'
import { columnsOf } from '../../sheet/columns'
import type { Preview, PreviewChange } from '../../sheet/preview'
import type { ReadRow } from '../../sheet/read'
import { labelOf } from '../display'
import { withLocalDates } from '../format'
import type { Model } from '../model'

import { Grid, shortened } from './Grid'

interface Props {
  model: Pick<Model, 'schema' | 'related'> & { columns?: string[] }
  paths: string[]
  rows: ReadRow[]
}

const FIRST_ROWS = 5
const FORMATS = { instant: formatDateTime, day: formatDate }

/** For a service that gives no preview: the first rows as the schema has parsed them here. */
export const ParsedRows = ({ model, paths, rows }: Props) => {
  const columns = columnsOf(model.schema).filter(
    ({ path, kind }) => paths.includes(path) && kind !== 'password'
  )
  return (
    <>
      <h2>{phrase('How the first rows will be saved')}</h2>
      <Grid
        headings={columns.map(({ label }) => label)}
        lines={rows
          .slice(0, FIRST_ROWS)
          .map(({ data, input }) =>
            columns.map(({ rule, path }) =>
              shortened(
                describeValue(rule, valueAt(data ?? input, path), FORMATS)
              )
            )
          )}
      />
    </>
  )
}

/** Two long texts, from shortly before where they differ. */
const aroundDifference = (...texts: string[]): string[] => {
  const [a, b] = texts.map((text) => [...text])
  const same = [...a, ''].findIndex((each, at) => each !== b[at])
  const start = same > 60 ? same - 20 : 0
  return [a, b].map((text) =>
    shortened((start ? '…' : '') + text.slice(start).join(''), 120)
  )
}

/** How many rows are new and changed, and what changes. */
export const Changes = ({
  model,
  paths,
  rows,
  preview,
}: Props & { preview: Preview }) => {
  const { created, updated, unchanged, newer, gone = 0 } = preview
  const label = (field: string): string => labelOf(model as Model, field)
  const inWords = (
    { field, isNamed }: PreviewChange,
    value: unknown
  ): string =>
    isNamed
      ? withLocalDates(String(value))
      : describeValue(schemaAt(model.schema, field), value, FORMATS)
  const [fresh, changed] = [true, false].map((isNew) =>
    preview.rows.filter((row) => row.isNew === isNew)
  )
  const fields = [
    ...new Set(
      fresh.flatMap(({ changes }) => changes.map(({ field }) => field))
    ),
  ].filter((field) =>
    paths.some((path) =>
      [field, model.related?.[field]?.name].includes(path.split('.')[0])
    )
  )
  const nameOf = ({ number, cells }: ReadRow): string =>
    [
      number,
      shortened(cells[paths.findIndex((path) => path === model.columns?.[0])]),
    ]
      .filter(Boolean)
      .join(' · ')

  return (
    <>
      <p className="hw-note" role="status">
        {phrase('New: {created}. Changed: {updated}. Unchanged: {unchanged}.', {
          created,
          updated,
          unchanged,
        })}
        {newer > 0 &&
          ` ${phrase('Changed by someone since the export, but not in the file, and left alone: {newer}.', { newer })}`}
        {gone > 0 &&
          ` ${phrase('Not changed in the file, and passed over because they are deleted or elsewhere: {gone}.', { gone })}`}
      </p>
      {changed.length > 0 && (
        <>
          <h2>
            {updated > changed.length
              ? phrase('What changes in the first {count} rows', {
                  count: changed.length,
                })
              : phrase('What changes')}
          </h2>
          <Grid
            headings={[
              phrase('Row'),
              phrase('Column'),
              phrase('Now'),
              phrase('After the import'),
            ]}
            lines={changed.flatMap(({ index, changes }) =>
              changes.map((change) => [
                nameOf(rows[index]),
                label(change.field),
                ...aroundDifference(
                  inWords(change, change.from),
                  inWords(change, change.to)
                ),
              ])
            )}
          />
        </>
      )}
      {fresh.length > 0 && (
        <>
          <h2>{phrase('How the first new rows will be saved')}</h2>
          <Grid
            headings={fields.map(label)}
            lines={fresh.map(({ changes }) =>
              fields.map((field) => {
                const change = changes.find((each) => each.field === field)
                return change && shortened(inWords(change, change.to))
              })
            )}
          />
        </>
      )}
    </>
  )
}
