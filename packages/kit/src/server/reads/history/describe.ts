// An entry in plain words, with no more than its reader may see of the row today.

import memoize from 'lodash/memoize.js'

import {
  belongsTo,
  columnOf,
  keyColumnsOf,
  type Column,
} from '../../../datamodel'
import type { Changed, Entry } from '../../../protocol/history'
import { describeValue, humanize, say, schemaAt } from '../../../rules'
import { isBlank } from '../../../rules/blank'
import { formatDate } from '../../../rules/formatDate'
import { currentLocale, phrase } from '../../../rules/language'
import { conditionFor, teamsOf } from '../../access/compile'
import { columnsInHistory } from '../../history/columns'
import { asRow, type StoredEntry } from '../../history/entries'
import { conditionToRestore, withFiles } from '../../history/restorable'
import { withDeleted, type SeenRow } from '../../history/seenRow'
import type { Context } from '../../models/context'
import { ownerOf } from '../../models/history'
import { labelOfColumn } from '../../models/labels'
import { serviceOf } from '../../models/service'
import { toText } from '../../prisma/columns'
import { addressOf, keyBehind, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'

import { isInTeam, nameAt, nameOfRow } from './names'

const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]{12}Z$/

const MOST_NAMED = 20

const mayUndo = async (
  context: Context,
  { action, isFinal, isUndone, isIndirect }: StoredEntry,
  { model, isDeleted, meets }: SeenRow
): Promise<boolean> => {
  if (isFinal || isUndone || isIndirect || isDeleted !== (action === 'delete'))
    return false
  if (action === 'delete')
    return meets(conditionToRestore(withDeleted(context), model))
  if (action === 'update') return meets(conditionFor(context, model, 'update'))
  return (
    (await meets(conditionFor(context, model, 'delete'))) &&
    !(await meets(withFiles(context, model)))
  )
}

/** The names in an entry that its reader may see. One that is no column any more has no rule to ask, so it takes the closed choice. */
const openNames = async (
  context: Context,
  { values, team }: StoredEntry,
  { model, hidden }: SeenRow
): Promise<string[]> => {
  const { before, after, withheld = [], closed = [] } = values
  const { shown } = columnsInHistory(context, model)
  const names: string[] = []
  for (const name of [...Object.keys({ ...before, ...after }), ...withheld]) {
    const column = columnOf(model, name)
    const isOpen = column
      ? shown.has(name) && !hidden.includes(name) && !column.isUpdatedAt
      : hidden.length === 0 &&
        (!closed.includes(name) ||
          (await isInTeam(context, team, (own) =>
            teamsOf(context, own, false)
          )))
    if (isOpen || context.isSystem) names.push(name)
  }
  return names
}

/** For the entries of one page. It gives undefined for an entry with nothing to show. */
export const describer = (context: Context, timeZone: string) => {
  const { target, login } = context.policy
  const nameOf = memoize(
    (row: Parameters<typeof nameAt>[1], team: string | null) =>
      nameAt(context, row, team),
    ({ model, key, relation }, team) =>
      JSON.stringify([model.name, key, relation?.relationToFields, team])
  )
  const instant = (iso: string): string =>
    new Date(iso).toLocaleString(currentLocale(), {
      ...{ dateStyle: 'medium', timeStyle: 'short' },
      timeZone,
    })

  const linksIn = async (
    relation: Column,
    keys: unknown,
    team: string | null
  ) => {
    const known = new Map<unknown, string>()
    for (const key of (keys as unknown[]).slice(0, MOST_NAMED)) {
      const row = { model: target(relation), key: addressOf(key) }
      const name = await nameOf(row, team)
      if (name) known.set(key, name)
    }
    const isCut = (keys as unknown[]).length > MOST_NAMED && known.size > 0
    return {
      value: [...known.keys()],
      words: [...known.values(), ...(isCut ? ['…'] : [])].join(', '),
    }
  }

  /** A column's value on one side of an entry. */
  const sideOf = async (
    { model, row }: SeenRow,
    { name, side, team }: { name: string; side: Row; team: string | null }
  ): Promise<{ value?: unknown; words?: string }> => {
    const [column, value] = [columnOf(model, name), side[name]]
    if (value === undefined) return {}
    if (column?.kind === 'object') return linksIn(column, value, team)
    const relation = belongsTo(model).find(
      (each) => each.relationFromFields?.at(-1) === name
    )
    const key = relation && keyBehind(relation, { ...row, ...side })
    if (key) {
      const related = { model: target(relation), key: textOfKey(key), relation }
      return { value, words: (await nameOf(related, team)) ?? phrase('Hidden') }
    }

    const { spec, options } = serviceOf(context, model)
    const rule = schemaAt(spec.schema, name, row) ?? options.outputs?.[name]
    if (!rule && INSTANT.test(String(value)))
      return { value, words: instant(String(value)) }
    const stored = asRow(model, { [name]: value })[name]
    const exact = typeof stored === 'bigint' ? toText(stored) : stored
    return {
      value,
      words: describeValue(rule, exact, { instant, day: formatDate }),
    }
  }

  const valuesIn = async (
    entry: StoredEntry,
    seen: SeenRow,
    isPart?: boolean
  ) => {
    const { team, action, values } = entry
    const { before = {}, after = {}, withheld = [], isMove } = values
    const service = serviceOf(context, seen.model)
    const owner = isPart ? ownerOf(context, seen.model) : undefined
    const implied = [
      ...(owner?.relationFromFields ?? []),
      ...(isPart
        ? keyColumnsOf(seen.model).filter(
            (name) => columnOf(seen.model, name)?.isId
          )
        : []),
    ]
    const all: Changed[] = []
    for (const name of await openNames(context, entry, seen)) {
      if (implied.includes(name)) continue
      // What it held in another team stays that team's.
      const from = await sideOf(seen, {
        name,
        team,
        side: isMove ? {} : before,
      })
      const to = await sideOf(seen, { name, team, side: after })
      const isEmpty = [from, to].every(({ words }) => isBlank(words))
      if (isEmpty && !withheld.includes(name)) continue
      all.push({
        column: name,
        label: labelOfColumn(service, name),
        ...{ before: from.value, after: to.value },
        ...{ from: from.words, to: to.words },
        isList: columnOf(seen.model, name)?.kind === 'object' || undefined,
      })
    }
    return all.length > 0 || action !== 'update' ? all : undefined
  }

  const authorOf = async ({ userKey, team }: StoredEntry): Promise<string> => {
    if (!userKey) return phrase(userKey === null ? 'The system' : 'A visitor')
    const name = login && (await nameOf({ model: login, key: userKey }, team))
    return name ?? phrase('Someone')
  }

  return async (
    entry: StoredEntry,
    seen: SeenRow,
    isPart?: boolean
  ): Promise<Entry | undefined> => {
    const values = await valuesIn(entry, seen, isPart)
    const { id, changeId, action, door, transition, isUndone } = entry
    return (
      values && {
        ...{ id, changeId, action, door, isUndone, values },
        at: entry.createdAt.toISOString(),
        transition: transition ?? undefined,
        by: await authorOf(entry),
        key: entry.rowKey,
        name: nameOfRow(context, seen.model, seen.row),
        part: isPart ? say(humanize(seen.model.name)) : undefined,
        mayUndo: await mayUndo(context, entry, seen),
      }
    )
  }
}
