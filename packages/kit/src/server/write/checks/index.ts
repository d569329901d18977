// The checks that need the database, for a batch of rows.

import chunk from 'lodash/chunk.js'
import pick from 'lodash/pick.js'

import { belongsTo, hasRelations } from '../../../datamodel'
import { asSystem } from '../../models/context'
import { inTurns, BATCH } from '../../prisma/bulk'
import { fieldsOf, isGood, type Change, type Write } from '../change'

import { checkColumnRules } from './columnRules'
import { changedIn, editOf } from './edits'
import { keepFiles } from './files'
import { checkForeignKeys } from './foreignKeys'
import { findPeople, keepEnds } from './memberships'
import { checkTrees } from './trees'
import { checkUniqueKeys } from './uniqueKeys'

/** What the user has given: whether they may set it, and point there. It completes the values, as with a team. */
export const checkInputs = async (
  write: Write,
  all: Change[]
): Promise<void> => {
  const { context } = write.service
  const spec = fieldsOf(write)
  const isDue = write.action !== 'delete' && !write.isChecked

  for await (const changes of inTurns(isDue ? chunk(all, BATCH) : [], 1)) {
    const edits = changes.map(editOf)
    for (const edit of edits) keepFiles(spec, edit)
    for (const edit of edits) keepEnds(context, spec, edit)
    if (hasRelations(spec.model)) await checkForeignKeys(context, spec, edits)
    await checkColumnRules(context, spec, edits)
    await findPeople(context, spec, edits)
    for (const [index, change] of changes.entries())
      change.team = edits[index].team
    await write.inner?.check({ ...write.service, spec }, changes)
    // Whether its values are taken where the user cannot see is not theirs to learn.
    for (const [index, change] of changes.entries())
      if (edits[index].hasFailed) change.values = {}
  }
  for (const change of all) change.checked = { ...change.values }
}

/** A hook may point a row anywhere in its team, and name any user. */
const checkKeysOfHooks = async (write: Write, changes: Change[]) => {
  const { context } = write.service
  const spec = fieldsOf(write)
  const { target, login } = context.policy
  const columns = belongsTo(spec.model)
    .filter((each) => target(each) !== login)
    .flatMap((each) => each.relationFromFields ?? [])
  const edits = changes
    .filter(
      ({ values, checked }) =>
        changedIn(spec.model, pick(values, columns), checked).length > 0
    )
    .map((change) => ({
      ...editOf(change),
      values: pick(change.values, columns),
    }))
  if (edits.length > 0) await checkForeignKeys(asSystem(context), spec, edits)
}

/** What is about to be written: whether its keys hold. */
export const checkKeys = async (write: Write, all: Change[]): Promise<void> => {
  if (write.action === 'delete') return
  const { context } = write.service
  await checkKeysOfHooks(write, all.filter(isGood))
  await checkTrees(context, fieldsOf(write), all.filter(isGood))
  // In a write the indexes decide, and name no row.
  if (context.transaction?.isPreview && !write.isChecked)
    await checkUniqueKeys(write.service, all)
}
