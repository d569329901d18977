import { foreignKeyColumnsOf, uniqueKeysOf, type Model } from '../../datamodel'
import { remembered } from '../../rules/remembered'
import { propertiesOf } from '../../rules/unknown'

import type { Delegate, Row } from './table'

/** Every column but the files, or undefined for a model that has none. Prisma 5 has no `omit`. */
const lightColumnsOf = remembered((model: Model): Row | undefined => {
  const keys = [...uniqueKeysOf(model).flat(), ...foreignKeyColumnsOf(model)]
  const columns = model.fields.filter(({ kind }) => kind !== 'object')
  const light = columns.filter(
    ({ name, type }) => type !== 'Bytes' || keys.includes(name)
  )
  return light.length < columns.length
    ? Object.fromEntries(light.map(({ name }) => [name, true]))
    : undefined
})

const GIVE_ROWS = [
  'findMany',
  'findFirst',
  'findUnique',
  'create',
  'createManyAndReturn',
  'update',
]

/** A table whose rows come without their files, unless a query selects those. */
export const withoutBytes = (table: Delegate, model: Model): Delegate => {
  const columns = lightColumnsOf(model)
  if (!columns) return table
  return new Proxy({} as Delegate, {
    get(_target, name) {
      const member =
        propertiesOf<Record<PropertyKey, (args: Row) => unknown>>(table)[name]
      if (!member || !GIVE_ROWS.includes(String(name))) return member
      return ({ include, select, ...args }: Row) =>
        member({
          ...args,
          select: select ?? { ...columns, ...propertiesOf(include) },
        })
    },
  })
}
