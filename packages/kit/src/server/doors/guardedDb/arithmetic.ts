// `increment` and its kin, worked out on the locked row, so that the schema and the hooks get a plain value.

import mapValues from 'lodash/mapValues.js'

import { columnOf, type Column, type Model } from '../../../datamodel'
import { closedColumns } from '../../access/columns'
import { notAllowed } from '../../errors'
import type { Context } from '../../models/context'
import { Decimal } from '../../models/formulas'
import type { Row } from '../../prisma/table'
import { isObject } from '../../reads/guarded/arguments/values'
import { cannotJudge } from '../../reads/guarded/refusals'

type Method = 'plus' | 'minus' | 'times' | 'div'

const VERBS: Record<string, [Method, (a: number, b: number) => number]> = {
  increment: ['plus', (a, b) => a + b],
  decrement: ['minus', (a, b) => a - b],
  multiply: ['times', (a, b) => a * b],
  divide: ['div', (a, b) => a / b],
}

const applied = (column: Column, stored: unknown, operation: Row): unknown => {
  const { name, type, isList } = column
  const [[verb, given]] = Object.entries(operation)
  if (isList && verb === 'push') return [stored, given].flat()
  const isNumber = ['Int', 'Float', 'BigInt', 'Decimal'].includes(type)
  const isAmount =
    given !== null &&
    Number.isFinite(Number(given)) &&
    (type === 'Decimal' || ['number', 'bigint'].includes(typeof given)) &&
    !(verb === 'divide' && Number(given) === 0)
  if (!Object.hasOwn(VERBS, verb) || isList || !isNumber || !isAmount)
    throw cannotJudge(`"${verb}: ${given}" on ${name}`)
  if (stored === null) return null

  const [method, calculate] = VERBS[verb]
  if (type === 'Decimal')
    return new Decimal(String(stored))[method](String(given)).toFixed()
  const amount = (type === 'BigInt' ? BigInt : Number)(given as number)
  const result = calculate(stored as number, amount as number)
  return type === 'Int' ? Math.trunc(result) : result
}

export const withResults = async (
  context: Context,
  model: Model,
  { values, stored }: { values: Row; stored: Row }
): Promise<Row> => {
  const names = Object.keys(values).filter((name) => {
    const { type, kind } = columnOf(model, name) ?? {}
    return isObject(values[name]) && type !== 'Json' && kind !== 'object'
  })
  if (names.length === 0) return values
  // The schema's verdict on the result would tell what a hidden column holds.
  const [hidden] = await closedColumns(context, model, {
    rows: [stored],
    action: 'read',
  })
  if (names.some((name) => hidden.includes(name))) throw notAllowed()
  return mapValues(values, (value, name) =>
    names.includes(name)
      ? applied(columnOf(model, name) as Column, stored[name], value as Row)
      : value
  )
}
