// A membership's person is found by email, and neither they nor its team ever change.

import type { Column } from '../../../datamodel'
import { phrase } from '../../../rules/language'
import { isLive } from '../../access/compile'
import { allOf, toWhere } from '../../access/conditions'
import type { Team } from '../../access/policy'
import { exists, tableOf } from '../../access/scope'
import type { Context } from '../../models/context'
import { inputOf, labelOf, type ModelSpec } from '../../models/modelSpec'
import { pointingTo, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'

import { changedIn, resultOf, type Edit } from './edits'

export const NOBODY = 'Nobody with this email can be added'

/** The one person with exactly this address. An app may have stored it with capitals. */
export const personWith = async (
  context: Context,
  { login }: Team,
  { by, email }: { by: string; email: string }
): Promise<Row | undefined> => {
  for (const filter of [
    { [by]: email },
    context.helpers.matching(email, [by]),
  ]) {
    const rows = await tableOf(context, login).findMany({
      where: toWhere(login, allOf(filter, isLive(context, login))),
      take: 100,
    })
    const same = rows.filter(
      (row) => String(row[by]).toLowerCase() === email.toLowerCase()
    )
    if (same.length > 0) return same.length === 1 ? same[0] : undefined
  }
}

/** Refuses a change of a stored membership's team or person. */
export const keepEnds = (
  context: Context,
  spec: ModelSpec,
  edit: Edit
): void => {
  const team = context.policy.membershipOf(spec.model)
  const { values, stored, shown } = edit
  if (!team || !stored) return
  const changed = changedIn(spec.model, values, stored)
  const fields = ([team.members?.back, team.person] as Column[])
    .map(inputOf)
    .filter((field) => changed.includes(field))

  const input = spec.person?.input ?? ''
  const [sent, own] = [values, shown].map((row) =>
    String(row?.[input]).toLowerCase()
  )
  if (values[input] !== undefined && sent !== own) fields.push(input)
  delete values[input]

  for (const field of fields) {
    const label = labelOf(spec, field)
    edit.fail(
      field,
      phrase('{label} cannot be changed', { label }),
      'forbidden'
    )
    delete values[field]
  }
}

/** Turns each new membership's email into its person. */
export const findPeople = async (
  context: Context,
  spec: ModelSpec,
  edits: Edit[]
): Promise<void> => {
  const { model } = spec
  const team = context.policy.membershipOf(model)
  if (!team?.person || !team.members || !spec.person) return
  const { input, by } = spec.person
  const added = new Set<string>()

  for (const edit of edits) {
    const email = edit.values[input]
    delete edit.values[input]
    // Whether an address is known is for a team's managers alone.
    if (typeof email !== 'string' || edit.hasFailed || !edit.team) continue
    const person = await personWith(context, team, { by, email })
    if (!person) {
      edit.fail(input, phrase(NOBODY), 'missing_relation')
      continue
    }

    const [own] = team.members.back.relationFromFields ?? []
    const pair = {
      [own]: resultOf(edit)[own],
      ...pointingTo(team.person, person),
    }
    if (
      added.has(textOfKey(pair)) ||
      (await exists(context, model, allOf(pair, isLive(context, model))))
    ) {
      edit.fail(
        input,
        phrase('This person has been added already'),
        'not_unique'
      )
    }
    added.add(textOfKey(pair))
    Object.assign(edit.values, pair)
  }
}
