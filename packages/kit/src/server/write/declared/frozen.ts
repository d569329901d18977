// A frozen row refuses every write: its own, its children's, and one to its links from the other end.

import xor from 'lodash/xor.js'

import { keyColumnsOf } from '../../../datamodel'
import { ROOT } from '../../../rules'
import { phrase } from '../../../rules/language'
import { allOf, anyOf, through, toWhere } from '../../access/conditions'
import { tableOf } from '../../access/scope'
import {
  declaredOf,
  freezersOf,
  isConstrained,
  linksToFreezing,
  type States,
} from '../../models/declared'
import type { Link } from '../../models/modelSpec'
import {
  addressOf,
  amongKeys,
  keyIn,
  readKey,
  textOfKey,
} from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { linkedKeys } from '../../reads/rowLists'
import { freezesOf, frozenBy, isNumbered } from '../../reads/states'
import { fail, fieldsOf, type Change, type Write } from '../change'
import { changedIn, resultOf } from '../checks/edits'
import { lockMatching } from '../locks'

import { isNewIn } from './ledger'

type Judged = Pick<Write, 'service' | 'action' | 'isParsed' | 'transition'>

export const refuse = (change: Change, field: string, message: string): void =>
  fail(change, [{ field, message, code: 'state' }])

/** The keys, as text, that a change adds to a list of links or takes from it. */
const relinked = (link: Link, { values, stored = {} }: Change): string[] => {
  const wanted = values[link.input]
  return link.column.isList && Array.isArray(wanted)
    ? xor(
        wanted.map((key) => addressOf(key)),
        linkedKeys(link, stored).map(textOfKey)
      )
    : []
}

/** The columns and lists of links that an update changes. */
const changedFields = (write: Judged, change: Change): string[] => {
  const { model, links } = fieldsOf(write)
  return [
    ...changedIn(model, change.values, change.stored),
    ...links
      .filter((link) => relinked(link, change).length > 0)
      .map(({ input }) => input),
  ]
}

const refuseRelinking = async (
  write: Judged,
  changes: Change[]
): Promise<void> => {
  const {
    context,
    spec: { model },
  } = write.service
  for (const relation of linksToFreezing(context, model)) {
    const other = context.policy.target(relation)
    const { field, frozen } = declaredOf(context, other).states as States
    const link = fieldsOf(write).links.find(({ column }) => column === relation)
    const table = tableOf(context, other)
    for (const change of changes) {
      const keys = (link ? relinked(link, change) : []).flatMap<Row>(
        (text) => readKey(table, keyColumnsOf(other), text) ?? []
      )
      const condition =
        write.action === 'delete'
          ? through(
              context.policy.back(relation),
              keyIn(model, change.stored as Row)
            )
          : anyOf(...amongKeys(keys))
      if (!condition) continue
      await lockMatching(context, other, { condition, mode: 'write' })
      const where = toWhere(
        other,
        allOf(condition, { [field]: { in: frozen?.in } })
      )
      const rows = await table.findMany({ where })
      if (rows.some((row) => !isNewIn(context, other, row)))
        refuse(
          change,
          link && write.action !== 'delete' ? link.input : ROOT,
          frozenBy(context, other, rows[0])
        )
    }
  }
}

/** A row that this transaction has made is not frozen yet, so that an old one can come in with its children. */
export const refuseFrozen = async (
  write: Judged,
  changes: Change[]
): Promise<void> => {
  const {
    service: {
      context,
      spec: { model },
    },
    action,
  } = write
  if (!isConstrained(context, model)) return
  await refuseRelinking(write, changes)
  const { states } = declaredOf(context, model)
  if (!states && freezersOf(context, model).length === 0) return
  const isThawed = isNewIn.bind(null, context)
  const field = states?.field ?? ''
  // Its own state counts as it is stored. A parent counts on either side of a move.
  const [from, to] = [
    changes.map(({ stored }) => stored ?? {}),
    changes.map((change) => ({ ...resultOf(change), [field]: undefined })),
  ]
  const was = await freezesOf(context, model, { rows: from, isThawed })
  const will =
    action === 'delete'
      ? []
      : await freezesOf(context, model, { rows: to, isThawed })

  for (const [index, change] of changes.entries()) {
    const freeze = will[index] ?? was[index]
    if (freeze && action !== 'update') refuse(change, ROOT, freeze.reason)
    else if (
      action === 'delete' &&
      isNumbered(context, model, change.stored as Row)
    )
      refuse(change, ROOT, phrase('This has a number, and cannot be deleted'))
    // Only its parent's state holds a transition up.
    if (!freeze || action !== 'update' || (write.transition && !will[index]))
      continue
    const changed = write.transition ? [ROOT] : changedFields(write, change)
    for (const name of changed.filter((each) => !freeze.except.includes(each)))
      refuse(change, name, freeze.reason)
  }
}
