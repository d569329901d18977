// The fields that a client's result extensions add to its rows.

import mapValues from 'lodash/mapValues.js'

import type { Model } from '../../datamodel'
import { propertiesOf } from '../../rules/unknown'

import type { Delegate } from './table'

interface Extended {
  _extensions?: {
    isEmpty?(): boolean
    getAllComputedFields?(
      model: string
    ): Record<string, { needs: string[] }> | undefined
  }
}

/** By name, the columns that each is computed from. Prisma fetches those unasked. */
export const computedFieldsOf = (
  { _extensions }: Extended,
  model: Model
): Map<string, string[]> =>
  new Map(
    Object.entries(_extensions?.getAllComputedFields?.(model.name) ?? {}).map(
      ([name, { needs }]) => [name, needs]
    )
  )

const copyOf = (value: unknown): unknown => {
  if (Array.isArray(value)) return value.map(copyOf)
  return Object.prototype.toString.call(value) === '[object Object]'
    ? mapValues({ ...(value as object) }, copyOf)
    : value
}

/** An extended client's rows are proxies, from which a computed field cannot be deleted. This table gives copies. */
export const withPlainRows = (table: Delegate, client: Extended): Delegate => {
  if (client._extensions?.isEmpty?.() ?? true) return table
  return new Proxy({} as Delegate, {
    get(_target, name) {
      const member = propertiesOf(table)[name]
      return typeof member === 'function'
        ? async (args: object) => copyOf(await member(args))
        : member
    },
  })
}
