import { fieldInfo, schemaAt } from '../rules'

import { textOf, valueOf } from './display'
import type { Model, ModelRow } from './model'
import { ModelActions } from './ModelActions'

/** Rows that are known by a long text, as comments are. */
export const isThread = ({ schema, columns, fields }: Model): boolean => {
  const rule = schemaAt(schema, columns[0])
  return Boolean(
    rule && !fields?.[columns[0]]?.show && fieldInfo(rule).kind === 'longText'
  )
}

/** Each with its other columns, such as who wrote it and when, above its text as it was typed. */
export const Thread = ({ model, rows }: { model: Model; rows: ModelRow[] }) => {
  const [text, ...others] = model.columns
  const isPerson = (name: string): number =>
    Number(Boolean(model.related?.[name]))
  others.sort((a, b) => isPerson(b) - isPerson(a))
  return (
    <div className="hw-thread">
      {rows.map((row) => (
        <article key={row.id}>
          <div>
            {others.map((name) => (
              <bdi key={name}>{valueOf(model, row, { name })}</bdi>
            ))}
            <ModelActions model={model} row={row} place="list" />
          </div>
          <p dir="auto">{textOf(model, row, text)}</p>
        </article>
      ))}
    </div>
  )
}
