// A list in the order of a related row's name, as the user sees that: what they may not see is "Hidden".

import { phrase } from '../../rules/language'
import { tableOf } from '../access/scope'
import { ZodValidationError } from '../errors'
import type { Link } from '../models/modelSpec'
import type { Service } from '../models/service'
import type { Row } from '../prisma/table'

import { comparer, MOST_SORTED } from './humanOrder'
import { namesBehind } from './names'

/** The relation to one row that a list's `sort` names by its foreign key. */
export const linkSortedBy = (
  { spec }: Service,
  name: string
): Link | undefined =>
  spec.links.find(
    ({ input, column }) =>
      String(column.relationFromFields) === input && name === input
  )

interface Page {
  where: object
  skip: number
  take: number
}

/** It counts the rows of each related one, and reads only those on the page. */
export const findInNameOrder = async (
  { context, spec }: Service,
  { where, skip, take, ...rest }: Page,
  { link, isDescending }: { link: Link; isDescending: boolean }
): Promise<Row[]> => {
  const { input, column: relation, label } = link
  const table = tableOf(context, spec.model)
  const groups = (await table.groupBy({
    ...{ by: [input], where, _count: true },
    ...{ orderBy: { [input]: 'asc' }, take: MOST_SORTED + 1 },
  })) as (Row & { _count: number })[]
  if (groups.length > MOST_SORTED) {
    const message = phrase('This asks for too many rows at once')
    throw new ZodValidationError([{ field: 'sort', message, code: 'too_big' }])
  }
  const nameOf = await namesBehind(context, { rows: groups, relation, label })
  const named = groups
    .map((group) => ({ group, name: nameOf(group)?.label ?? null }))
    .sort(comparer({ by: ['name'], isDescending }))

  const rows: Row[] = []
  let passed = 0
  for (const { group } of named) {
    if (rows.length >= take) break
    if (passed + group._count > skip)
      rows.push(
        ...(await table.findMany({
          ...rest,
          where: { AND: [where, { [input]: group[input] }] },
          skip: Math.max(0, skip - passed),
          take: take - rows.length,
        }))
      )
    passed += group._count
  }
  return rows
}
