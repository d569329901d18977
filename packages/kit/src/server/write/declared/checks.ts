// A model's checks, on each row as its transaction leaves it.

import pick from 'lodash/pick.js'

import { columnOf, type Model } from '../../../datamodel'
import { asNoun, humanize, ROOT, say } from '../../../rules'
import { phrase } from '../../../rules/language'
import { isLive } from '../../access/compile'
import { allOf, anyOf } from '../../access/conditions'
import { asCondition } from '../../access/filters'
import { exists } from '../../access/scope'
import { ZodValidationError } from '../../errors'
import type { Context } from '../../models/context'
import {
  declaredOf,
  listOf,
  type Check,
  type NoOverlap,
} from '../../models/declared'
import { isInput } from '../../models/modelSpec'
import { serviceOf } from '../../models/service'
import { inTurns } from '../../prisma/bulk'
import { keyIn } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { fail, throwRefusals, type Change, type Refusable } from '../change'
import { changedIn } from '../checks/edits'
import { takeTurns, turnOf } from '../locks'
import { readAgain } from '../store/rows'

import { inputsBehind } from './computed'
import { clientForHooks } from './hookClient'
import { ledgerOf, type Blame, type Touched } from './ledger'

/** A span includes its start and not its end. One that lacks an end goes on. */
const overlaps = async (
  context: Context,
  model: Model,
  [check, row]: [NoOverlap, Row]
): Promise<boolean> => {
  const {
    noOverlap: [start, end],
    where = {},
  } = check
  const per = pick(row, listOf(check.per))
  if ([row[start], ...Object.values(per)].includes(null)) return false
  const counted = allOf(asCondition(where), isLive(context, model))
  const key = keyIn(model, row)
  if (counted !== true && !(await exists(context, model, allOf(key, counted))))
    return false
  const isOpen = !columnOf(model, end)?.isRequired && { [end]: null }
  return exists(
    context,
    model,
    allOf(
      asCondition(per),
      counted,
      { NOT: key },
      row[end] === null || { [start]: { lt: row[end] } },
      anyOf({ [end]: { gt: row[start] } }, isOpen)
    )
  )
}

/** What a check says of a stored row, unless it passes. It never names another row. */
export const problemWith = async (
  context: Context,
  model: Model,
  { check, row, before }: { check: Check; row: Row; before?: Row }
): Promise<{ columns: readonly string[]; message: string } | undefined> => {
  const isValid =
    'valid' in check
      ? await check.valid(row, { before, tx: clientForHooks(context) })
      : !(await overlaps(context, model, [check, row]))
  if (isValid) return undefined
  return {
    columns:
      'valid' in check
        ? [check.field]
        : [...check.noOverlap, ...listOf(check.per)],
    message: check.message
      ? say(check.message)
      : phrase('This overlaps with another {noun}', {
          noun: asNoun(say(humanize(model.name))),
        }),
  }
}

/** What the person changed: one of the check's own inputs, or else the rows that count towards it. */
const blameFor = (
  context: Context,
  model: Model,
  [{ own, others }, columns]: [Touched, readonly string[]]
): Blame[] => {
  const { computed = {} } = declaredOf(context, model)
  const changed = own ? changedIn(model, own.values, own.stored) : []
  const field = inputsBehind(computed, columns).find((name) =>
    changed.includes(name)
  )
  if (!own || (!field && others.length > 0)) return others
  const [first] = columns
  const isShown =
    !(first in computed) && isInput(serviceOf(context, model).spec, first)
  return [{ change: own, field: field ?? (isShown ? first : ROOT) }]
}

const wholeOf = (part: Refusable): Refusable =>
  part.partOf ? wholeOf(part.partOf) : part

/** Checks the rows that have changed since the last time. */
export const runChecks = async (context: Context): Promise<void> => {
  const due = [...ledgerOf(context).touched].flatMap(([model, entries]) => {
    const { checks = [] } = declaredOf(context, model)
    const some = [...entries.values()].filter(
      ({ after, isChecked }) => after && !isChecked
    )
    return checks.length > 0 && some.length > 0 ? { model, checks, some } : []
  })
  // All at once, and so in one order. What is read from here on has every earlier writer's rows.
  await takeTurns(
    context,
    due.flatMap(({ model, checks, some }) =>
      checks
        .filter((check) => check.per ?? 'noOverlap' in check)
        .flatMap(({ per }) =>
          some.map(({ after }) =>
            turnOf(context, model, pick(after, listOf(per)))
          )
        )
    )
  )

  const refused = new Set<Refusable>()
  for (const { model, checks, some } of due) {
    const rows = await readAgain(context, model, {
      rows: some.map(({ after }) => after as Row),
    })
    for await (const [index, entry] of inTurns([...some.entries()])) {
      entry.isChecked = true
      for (const check of checks) {
        const problem = await problemWith(context, model, {
          check,
          row: rows[index],
          before: entry.before,
        })
        if (!problem) continue
        const issue = { field: ROOT, message: problem.message, code: 'check' }
        const blame = blameFor(context, model, [entry, problem.columns])
        if (blame.length === 0) throw new ZodValidationError([issue])
        for (const { change, field } of blame) {
          fail(change, [{ ...issue, field }])
          refused.add(wholeOf(change))
        }
      }
    }
  }
  throwRefusals([...refused] as Change[])
}
