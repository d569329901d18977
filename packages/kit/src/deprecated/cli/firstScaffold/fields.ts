import {
  columnType,
  isDay,
  quote,
  withPresence,
  type ColumnType,
} from '../../../cli/scaffold/plan/columnTypes'
import { isSecret } from '../../../cli/scaffold/plan/sensitivity'
import type { Column, Datamodel, Model } from '../../../datamodel'
import { humanize } from '../../../rules'

/** A column as the generated code sees it. */
export interface Field extends ColumnType {
  /** Source text. */
  sample: (n: number) => string
  /** The page kit's function that shows it. */
  format?: string
  name: string
  label: string
  column: Column
  /** On the form, rather than filled in by Prisma. */
  editable: boolean
  /** A create must send it. */
  required: boolean
}

const formatOf = (column: Column): string | undefined => {
  if (column.kind === 'enum') return 'formatChoice'
  if (column.type === 'DateTime')
    return isDay(column) ? 'formatDate' : 'formatDateTime'
  return ['Boolean', 'Json'].includes(column.type) ? 'formatValue' : undefined
}

const NOT_AN_ADDRESS = `.refine((key) => !['new', '.', '..'].includes(key), 'This cannot be used in an address')`

/** The model's columns that a form control exists for. */
export const fieldsOf = (model: Model, datamodel: Datamodel): Field[] =>
  model.fields.flatMap((column) => {
    const relation = model.fields.find((each) =>
      each.relationFromFields?.includes(column.name)
    )
    const label = humanize((relation ?? column).name)
    const type = columnType(column, { label: quote(label), datamodel })
    if (!type || column.isList || column.kind === 'object') return []

    const generated =
      typeof column.default === 'object' || Boolean(column.isUpdatedAt)
    const isTextKey = column.isId && column.type === 'String'
    return {
      ...type,
      sample: (n: number) =>
        quote(type.sample(n)) + (column.kind === 'enum' ? ' as const' : ''),
      format: formatOf(column),
      name: column.name,
      label,
      column,
      rule: withPresence(type.rule + (isTextKey ? NOT_AN_ADDRESS : ''), column),
      editable: !generated,
      required:
        column.isRequired &&
        !column.hasDefaultValue &&
        column.type !== 'Boolean',
      searchable:
        type.searchable && !generated && !relation && !isSecret(column),
    }
  })

/** The text column that names a row, if there is one. */
export const titleOf = (fields: Field[]): Field | undefined => {
  const texts = fields.filter(
    ({ searchable, column }) => searchable && column.isRequired
  )
  return texts.find(({ name }) => /^(name|title|label)$/.test(name)) ?? texts[0]
}
