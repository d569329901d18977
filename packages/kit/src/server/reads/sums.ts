import groupBy from 'lodash/groupBy.js'
import pick from 'lodash/pick.js'

import { columnOf, type Model } from '../../datamodel'
import { propertiesOf } from '../../rules/unknown'
import { tableOf } from '../access/scope'
import type { Context } from '../models/context'
import { Decimal } from '../models/formulas'
import { textOfKey } from '../prisma/keys'
import { ownProviderOf, providerOf } from '../prisma/rawRows'
import type { Row } from '../prisma/table'

export interface Sum {
  /** Its group's columns. */
  key: Row
  sum: InstanceType<typeof Decimal>
}

/** The exact sum of a column in each group of rows, or without one their number. */
export const sumsOf = async (
  context: Context,
  model: Model,
  {
    by,
    column,
    where,
  }: { by: readonly string[]; column?: string; where: object }
): Promise<Sum[]> => {
  const table = tableOf(context, model)
  // Prisma's own adapter adds decimals as floats there, so each value is a group.
  const isByValue =
    columnOf(model, column ?? '')?.type === 'Decimal' &&
    providerOf(context.client) === 'sqlite' &&
    !ownProviderOf(context.client)
  const columns = isByValue ? [...by, column] : by
  const args = {
    where,
    ...(column && !isByValue ? { _sum: { [column]: true } } : { _count: true }),
  }
  const groups = (
    columns.length > 0
      ? await table.groupBy({ ...args, by: columns })
      : [await table.aggregate(args)]
  ) as Row[]

  const sumIn = (group: Row) =>
    isByValue
      ? new Decimal(String(group[column as string] ?? 0)).times(
          Number(group._count)
        )
      : new Decimal(
          String(
            (column ? propertiesOf(group._sum)[column] : group._count) ?? 0
          )
        )
  return Object.values(
    groupBy(groups, (each) => `=${textOfKey(pick(each, by))}`)
  ).map((own) => ({
    key: pick(own[0], by),
    sum: own.reduce(
      (sum: Sum['sum'], each) => sum.plus(sumIn(each)),
      new Decimal(0)
    ),
  }))
}
