import { useId } from 'react'

import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import { cellKindOf, inlineFieldsOf, labelOf, valueOf } from './display'
import type { Model, ModelRow } from './model'
import { Rows } from './Table'

/** On a row's page: a list of the rows that its form edits. */
export const InlineRows = <Row extends ModelRow>({
  model,
  row,
  name,
}: {
  model: Model<Row>
  row: Row
  name: string
}) => {
  const heading = useId()
  const rows = (propertiesOf(row)[name] ?? []) as Row[]
  const paths = inlineFieldsOf(model, name, rows).map(
    (key) => `${name}.0.${key}`
  )
  const byHeading = <Value,>(of: (path: string) => Value) =>
    Object.fromEntries(paths.map((path) => [labelOf(model, path), of(path)]))

  return (
    <section className="hw-children" aria-labelledby={heading}>
      <h2 id={heading}>{labelOf(model, name)}</h2>
      {paths.length === 0 ? (
        <p>{phrase('Nothing here yet')}</p>
      ) : (
        <Rows
          rows={rows}
          kinds={byHeading((path) => cellKindOf(model, path, rows))}
          columns={byHeading(
            (path) => (child: Row) =>
              valueOf(model, child, { name: path, isOnItsPage: true })
          )}
        />
      )}
      {row.partialLists?.includes(name) && (
        <p>
          {phrase('Only the first {count} are shown', { count: rows.length })}
        </p>
      )}
    </section>
  )
}
