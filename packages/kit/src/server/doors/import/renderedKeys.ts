// A key such as 0200 comes back from a spreadsheet as 200. Its row's version says which row it was.

import chunk from 'lodash/chunk.js'
import groupBy from 'lodash/groupBy.js'

import { columnOf } from '../../../datamodel'
import { isRenderingOf, roughly } from '../../../sheet/renderings'
import { showing } from '../../access/columns'
import { conditionFor } from '../../access/compile'
import { allOf, toWhere } from '../../access/conditions'
import { selecting, tableOf } from '../../access/scope'
import type { Service } from '../../models/service'
import { BATCH } from '../../prisma/bulk'
import type { Row } from '../../prisma/table'
import { versionOf } from '../../reads/versions'

import type { Line } from './line'
import { load } from './load'
import { cellsOf } from './renderings'

/** No query finds such keys, so the column is read. */
const MOST_KEYS = 100_000
const MOST_LOOKALIKES = 20 * BATCH

/** Gives each exported line whose cell under `match` finds no row of its version the key that does. */
export const restoreKeys = async (
  service: Service,
  lines: Line[],
  { match, column }: { match: string; column: string }
): Promise<void> => {
  const { context, spec } = service
  const { model } = spec
  const doubtful = lines.filter((line) => cellsOf(line)[match] && line.exported)
  if (doubtful.length === 0 || columnOf(model, column)?.type === 'Int') return

  const rows = await tableOf(context, model).findMany({
    where: toWhere(
      model,
      allOf(
        conditionFor(context, model, 'read'),
        showing(context, model, [column])
      )
    ),
    select: selecting([column]),
    take: MOST_KEYS,
  })
  const textOf = (row: Row): string => String(row[column])
  const alike = groupBy(rows, (row) => roughly(textOf(row)))
  const lookalikes = new Map<string, Row[]>()
  for (const cell of new Set(doubtful.map((line) => cellsOf(line)[match]))) {
    const near = roughly(cell) ? (alike[roughly(cell)] ?? []) : []
    const found = near
      .slice(0, MOST_LOOKALIKES)
      .filter((row) => isRenderingOf(textOf(row), cell))
    if (found.length > 0)
      lookalikes.set(cell, [
        ...found,
        ...near.filter((row) => textOf(row) === cell),
      ])
  }

  const versions = new Map<string, string>()
  for (const batch of chunk(
    [...new Set([...lookalikes.values()].flat())],
    BATCH
  )) {
    for (const { stored, shown } of await load(service, batch))
      versions.set(textOf(stored), versionOf(spec, shown))
  }
  for (const line of doubtful) {
    const { input } = line
    const keys = (lookalikes.get(cellsOf(line)[match]) ?? []).map(textOf)
    const version = line.exported?.version
    // A lone one that has changed since is then judged as any changed row is.
    const [only, another] =
      keys.length > 1
        ? keys.filter((key) => versions.get(key) === version)
        : keys
    if (only && !another) input[match] = only
  }
}
