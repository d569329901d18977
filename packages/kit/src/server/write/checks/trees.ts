// A relation from a model to itself, such as a folder's parent, must not lead round in a ring.

import type { FieldIssue } from '../../../rules'
import { phrase } from '../../../rules/language'
import { selecting, tableOf } from '../../access/scope'
import type { Context } from '../../models/context'
import { labelOf, type Link, type ModelSpec } from '../../models/modelSpec'
import { addressOf, amongKeys, keyBehind, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { fail, type Change } from '../change'
import { lockTree } from '../locks'

import { changedIn, resultOf } from './edits'

/** By key, the parent of each of these rows and of all above them, whoever may read those. */
const parentsAbove = async (
  context: Context,
  { model, column, key }: Link,
  rows: Row[]
): Promise<Map<string, string | undefined>> => {
  const parents = new Map<string, string | undefined>()
  const select = selecting([...key, ...(column.relationFromFields ?? [])])
  for (let level = rows; level.length > 0; ) {
    const above = level.flatMap<Row>((row) => {
      const parent = keyBehind(column, row)
      parents.set(addressIn(key, row), parent && textOfKey(parent))
      return parent ?? []
    })
    level = []
    for (const where of amongKeys(
      above.filter((each) => !parents.has(textOfKey(each)))
    ))
      level.push(...(await tableOf(context, model).findMany({ where, select })))
  }
  return parents
}

const addressIn = (columns: readonly string[], row: Row): string =>
  addressOf(...columns.map((name) => row[name]))

/** The keys that lie on a ring. */
const ringsIn = (parents: Map<string, string | undefined>): Set<string> => {
  const [rings, seen] = [new Set<string>(), new Set<string>()]
  for (const start of parents.keys()) {
    const path: string[] = []
    let at: string | undefined = start
    for (; at !== undefined && !seen.has(at); at = parents.get(at)) {
      seen.add(at)
      path.push(at)
    }
    const from = at === undefined ? -1 : path.indexOf(at)
    for (const each of from < 0 ? [] : path.slice(from)) rings.add(each)
  }
  return rings
}

export const ringIssue = (
  spec: ModelSpec,
  { input: field }: Link
): FieldIssue => ({
  field,
  code: 'custom',
  message: phrase('{label} cannot be a record that is under this one', {
    label: labelOf(spec, field),
  }),
})

/** Refuses the updates that, made together, would put a row under itself. */
export const checkTrees = async (
  context: Context,
  spec: ModelSpec,
  changes: Change[]
): Promise<void> => {
  for (const link of spec.links.filter(({ isTree }) => isTree)) {
    const moved = changes.filter(
      ({ values, stored }) =>
        stored &&
        changedIn(spec.model, values, stored).some((name) =>
          link.column.relationFromFields?.includes(name)
        )
    )
    for (const team of [...new Set(moved.map((each) => each.team))].sort())
      await lockTree(context, { relation: link.column, team })
    const rows = moved.map(resultOf)
    const rings = ringsIn(await parentsAbove(context, link, rows))
    for (const [index, change] of moved.entries())
      if (rings.has(addressIn(link.key, rows[index])))
        fail(change, [ringIssue(spec, link)])
  }
}
