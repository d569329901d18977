// Many-to-many links. Only what differs is written, so links that the editor cannot see stay.

import type { Column, Model } from '../../../datamodel'
import { conditionFor } from '../../access/compile'
import { watchLinks, withoutGain } from '../../access/widening'
import {
  addressOf,
  keyBehind,
  keyIn,
  pointingTo,
  textOfKey,
} from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { changeLinks, type Pair } from '../../writes/bulk'
import type { Context } from '../context'
import type { Link } from '../modelSpec'
import { linkedKeys } from '../queries/lists'

import { deleteRows, requireAllowed, insertRows } from './rows'

/** A row that has been written, with the input's values and, after an update, what it was. */
export interface Saved {
  row: Row
  values: Row
  stored?: Row
  shown?: Row
}

const writeThrough = async (
  context: Context,
  { column, through }: Link & { through: Column },
  { saved, added, removed }: { saved: Saved[]; added: Pair[]; removed: Pair[] }
): Promise<void> => {
  const { target, back } = context.policy
  const join = target(column)
  const gone = new Set(removed.map(([, key]) => textOfKey(key)))
  const rows = saved
    .flatMap(({ stored }) => (stored?.[column.name] ?? []) as Row[])
    .filter((row) => gone.has(textOfKey(keyBehind(through, row) as Row)))
  await requireAllowed(context, join, {
    rows,
    condition: conditionFor(context, join, 'delete'),
  })
  await deleteRows(context, join, rows)

  const condition = conditionFor(context, join, 'create')
  const created = await insertRows(context, join, {
    values: added.map(([row, key]) => ({
      ...pointingTo(back(column), row),
      ...pointingTo(through, key),
    })),
    isRead: condition !== true,
    parent: saved[0].stored ? undefined : target(back(column)),
  })
  await requireAllowed(context, join, { rows: created, condition })
}

export const writeLinks = async (
  context: Context,
  { model, link }: { model: Model; link: Link },
  all: Saved[]
): Promise<void> => {
  const { column, through, input } = link
  const saved = all.filter(({ values }) => values[input])
  const [added, removed]: Pair[][] = [[], []]
  for (const { row, values, stored = {} } of saved) {
    const had = new Map(
      linkedKeys(link, stored).map((key) => [textOfKey(key), key])
    )
    const wanted = new Map(
      (values[input] as unknown[]).map((id) => [addressOf(id), id])
    )
    for (const [text, id] of wanted)
      if (!had.has(text)) added.push([row, { [link.key[0]]: id }])
    for (const [text, key] of had)
      if (!wanted.has(text)) removed.push([row, key])
  }
  if (added.length + removed.length === 0) return
  if (through)
    return writeThrough(
      context,
      { ...link, through },
      { saved, added, removed }
    )

  const fields = [input]
  const watches = [
    ...watchLinks(context, column, {
      keys: saved.flatMap<Row>(({ row, stored }) =>
        stored ? keyIn(model, row) : []
      ),
      fields,
    }),
    ...watchLinks(context, context.policy.back(column), {
      keys: [...added, ...removed].map(([, key]) => key),
      fields,
    }),
  ]
  const relation = { datamodel: context.policy.datamodel, column }
  const byKeys = (pairs: Pair[]): Pair[] =>
    pairs.map(([row, key]) => [keyIn(model, row), key])
  await withoutGain(context, watches, async () => {
    await changeLinks(context.client, relation, {
      verb: 'disconnect',
      pairs: byKeys(removed),
    })
    await changeLinks(context.client, relation, {
      verb: 'connect',
      pairs: byKeys(added),
    })
  })
}
