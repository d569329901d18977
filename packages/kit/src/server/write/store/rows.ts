// Between a change's values and a table's rows.

import { columnOf, type Model } from '../../../datamodel'
import { contentOf } from '../../../rules'
import { propertiesOf } from '../../../rules/unknown'
import { isPlainObject } from '../../../rules/values'
import { rowsByKey } from '../../access/scope'
import type { Context } from '../../models/context'
import type { ModelSpec } from '../../models/modelSpec'
import { toBigInt } from '../../prisma/columns'
import { keyIn, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'

/** The fields that hold links or inline rows. */
export const listsOf = ({ links, inlines }: ModelSpec): string[] => [
  ...links.flatMap(({ column, input }) => (column.isList ? input : [])),
  ...inlines.map(({ column }) => column.name),
]

/** Values without their lists, and with each new file spread over its columns, which a removed one empties. */
export const ownValuesOf = (spec: ModelSpec, values: Row): Row => {
  const lists = listsOf(spec)
  // An object is a hook's nested write, for Prisma.
  const own: Row = Object.fromEntries(
    Object.entries(values).filter(
      ([name, value]) => !lists.includes(name) || isPlainObject(value)
    )
  )
  for (const { field, columns } of spec.files) {
    const content = contentOf(values[field])
    if (!content && values[field] !== null) continue
    own[field] = content?.bytes ?? null
    const known = { ...content, size: content?.bytes.length }
    for (const [part, name] of Object.entries(columns)) {
      const empty = part === 'size' ? 0 : ''
      own[name] =
        propertiesOf(known)[part] ??
        (columnOf(spec.model, name)?.isRequired ? empty : null)
    }
  }
  return own
}

/** Parsed values as Prisma takes them. */
export const toColumns = (context: Context, model: Model, values: Row): Row => {
  const data: Row = {}
  for (const [name, value] of Object.entries(values)) {
    const { type, isRequired } = columnOf(model, name) ?? {}
    if (value === undefined) continue
    if (type === 'Json' && !isRequired)
      data[name] = context.helpers.toJsonColumn(value)
    else data[name] = type === 'BigInt' ? toBigInt(value as string) : value
  }
  return data
}

/** These rows as they are now, in their order. One that has gone comes as it was. */
export const readAgain = async (
  context: Context,
  model: Model,
  { rows, include }: { rows: Row[]; include?: object }
): Promise<Row[]> => {
  const keys = rows.map((row) => keyIn(model, row))
  const found = await rowsByKey(context, model, { keys, include })
  return rows.map((row, at) => found.get(textOfKey(keys[at])) ?? { ...row })
}
