// Many-to-many links. Only what differs is written, so links that the editor cannot see stay.

import type { Column } from '../../../datamodel'
import { conditionFor } from '../../access/compile'
import { allOf, through } from '../../access/conditions'
import { keysWhere } from '../../access/scope'
import type { Context } from '../../models/context'
import type { Link } from '../../models/modelSpec'
import { serviceOf, type Service } from '../../models/service'
import { changeLinks, type Pair } from '../../prisma/bulk'
import {
  addressOf,
  keyBehind,
  keyIn,
  pointingTo,
  textOfKey,
} from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { linkedKeys } from '../../reads/rowLists'
import type { Change, Run } from '../change'
import { noteLinks } from '../history/notes'
import { watchLinks, withoutGain } from '../widening'

/** A row's keys in a many-to-many, as far as the user sees them. It also gives `stored` these links, to compare with. */
export const storedLinks = async (
  context: Context,
  relation: Column,
  stored: Row | undefined
): Promise<unknown[]> => {
  if (!stored) return []
  const { target, back } = context.policy
  const condition = allOf(
    through(back(relation), keyIn(target(back(relation)), stored)),
    conditionFor(context, target(relation), 'pick')
  )
  const keys = await keysWhere(context, target(relation), { condition })
  stored[relation.name] = keys
  return keys.flatMap(Object.values)
}

/** A link of one changed row, by the key of its other end. */
type Changed = { change: Change; key: Row }[]

const differenceOf = (link: Link, changes: Change[]) => {
  const [added, removed]: Changed[] = [[], []]
  for (const change of changes) {
    const { values, stored = {} } = change
    const had = new Map(
      linkedKeys(link, stored).map((key) => [textOfKey(key), key])
    )
    const wanted = new Map(
      (values[link.input] as unknown[]).map((id) => [addressOf(id), id])
    )
    for (const [text, id] of wanted)
      if (!had.has(text)) added.push({ change, key: { [link.key[0]]: id } })
    for (const [text, key] of had)
      if (!wanted.has(text)) removed.push({ change, key })
  }
  return { added, removed }
}

/** The rows of a join model are changes of their own. */
const writeThrough = async (
  context: Context,
  link: Link,
  { changes, run }: { changes: Change[]; run: Run }
): Promise<void> => {
  const { column, input } = link
  const far = link.through as Column
  const { target, back } = context.policy
  const { added, removed } = differenceOf(link, changes)
  const service = serviceOf(context, target(column))
  const own = { service, isParsed: true, isChecked: true }
  const keys = removed.flatMap(({ change, key }) =>
    (change.stored?.[column.name] as Row[])
      .filter((row) => textOfKey(keyBehind(far, row) as Row) === textOfKey(key))
      .map((row) => keyIn(target(column), row))
  )
  const place = (): string => input
  await run({
    ...own,
    ...{ action: 'delete', target: { keys } },
    changesFor: (rows) => rows.map((stored) => ({ stored, place })),
  })
  await run({
    ...own,
    action: 'create',
    newParent: changes[0].stored ? undefined : target(back(column)),
    changesFor: () =>
      added.map(({ change, key }) => ({
        partOf: change,
        place,
        input: () => ({
          ...pointingTo(back(column), change.row as Row),
          ...pointingTo(far, key),
        }),
      })),
  })
}

const writeImplicit = async (
  { context, spec: { model } }: Service,
  link: Link,
  changes: Change[]
): Promise<void> => {
  const { column, input } = link
  const { added, removed } = differenceOf(link, changes)
  if (added.length + removed.length === 0) return
  const fields = [input]
  const watches = [
    ...watchLinks(context, column, {
      keys: changes.flatMap<Row>(({ row, stored }) =>
        stored ? keyIn(model, row as Row) : []
      ),
      fields,
    }),
    ...watchLinks(context, context.policy.back(column), {
      keys: [...added, ...removed].map(({ key }) => key),
      fields,
    }),
  ]
  const relation = { datamodel: context.policy.datamodel, column }
  const pairsOf = (links: Changed): Pair[] =>
    links.map(({ change, key }) => [keyIn(model, change.row as Row), key])
  await withoutGain(context, watches, async () => {
    await changeLinks(context.client, relation, {
      verb: 'disconnect',
      pairs: pairsOf(removed),
    })
    await changeLinks(context.client, relation, {
      verb: 'connect',
      pairs: pairsOf(added),
    })
  })
  noteLinks(context, column, { pairs: pairsOf(removed), isAdded: false })
  noteLinks(context, column, { pairs: pairsOf(added), isAdded: true })
}

export const writeLinks = async (
  service: Service,
  all: Change[],
  run: Run
): Promise<void> => {
  for (const link of service.spec.links) {
    const changes = all.filter(({ values }) =>
      Array.isArray(values[link.input])
    )
    if (!link.column.isList || changes.length === 0) continue
    await (link.through
      ? writeThrough(service.context, link, { changes, run })
      : writeImplicit(service, link, changes))
  }
}
