import { belongsTo } from '../../datamodel'
import { fieldInfo, humanize, say, schemaAt } from '../../rules'

import type { Service } from './service'

/** A column's or a list's label, though it may be no input. */
export const labelOfColumn = (
  { spec, options }: Service,
  column: string
): string => {
  const link = spec.links.find((each) => each.column.name === column)
  const field = link?.input ?? column
  const rule = schemaAt(spec.schema, field) ?? options.outputs?.[field]
  if (rule) return fieldInfo(rule, field).label
  const relation = belongsTo(spec.model).find(({ relationFromFields }) =>
    relationFromFields?.includes(column)
  )
  return say(humanize(relation?.name ?? column))
}
