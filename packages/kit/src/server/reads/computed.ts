// What a model's computed columns should hold: for stored rows, and for a form that is being typed.

import groupBy from 'lodash/groupBy.js'
import pick from 'lodash/pick.js'
import pickBy from 'lodash/pickBy.js'
import type * as z from 'zod'

import {
  columnOf,
  keyColumnsOf,
  type Column,
  type Model,
} from '../../datamodel'
import { validParts } from '../../rules'
import { isRecord } from '../../rules/blank'
import { propertiesOf } from '../../rules/unknown'
import { toWire } from '../../rules/values'
import { isLive } from '../access/compile'
import { allOf, toWhere } from '../access/conditions'
import { asCondition } from '../access/filters'
import { tableOf } from '../access/scope'
import type { Context } from '../models/context'
import {
  declaredOf,
  formulaSourcesOf,
  partsOfTotal,
  relationsRead,
  type Total,
} from '../models/declared'
import {
  asStored,
  Decimal,
  fitted,
  isSameValue,
  plainOf,
  withFormulas,
} from '../models/formulas'
import { relationOf } from '../models/modelSpec'
import type { Service } from '../models/service'
import { amongKeys, keyBehind, pointingTo, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'
import { findOversize } from '../validation/oversize'

import { sumsOf } from './sums'

/** The columns by which a row's related rows are found, whichever end holds the foreign key. */
export const keyOfRelated = (
  { policy }: Context,
  relation: Column,
  row: Row
): Row | undefined => {
  if (relation.relationFromFields?.length) return keyBehind(relation, row)
  const back = policy.back(relation)
  if (!back.relationFromFields?.length)
    throw new TypeError(
      `A computed column cannot read the many-to-many ${relation.name}. Give it a join model.`
    )
  const key = pointingTo(back, row)
  return Object.values(key).includes(null) ? undefined : key
}

/** Gives each row what `read` finds for it among its related rows. */
const fromRelated = async <Found extends { key: Row }>(
  context: Context,
  { relation, rows }: { relation: Column; rows: Row[] },
  read: (among: Row, by: string[]) => Promise<Found[]>
): Promise<Found[][]> => {
  const keys = rows.map((row) => keyOfRelated(context, relation, row))
  const known = keys.filter((key) => key !== undefined)
  const found: Found[][] = []
  for (const among of amongKeys(known))
    found.push(await read(among, Object.keys(known[0])))
  const byKey = groupBy(found.flat(), ({ key }) => `=${textOfKey(key)}`)
  return keys.map((key) => (key && byKey[`=${textOfKey(key)}`]) ?? [])
}

/** For each row, the computed columns that differ from what follows now, with their right values. Every child counts, whoever may read it. */
export const correctionsOf = async (
  context: Context,
  model: Model,
  rows: Row[]
): Promise<Row[]> => {
  const { computed = {} } = declaredOf(context, model)
  const all = rows.map((row) => ({ ...row }))

  for (const [name, rule] of Object.entries(computed)) {
    if ('from' in rule) continue
    const [list, column] = partsOfTotal(rule)
    const relation = relationOf(model, list)
    const child = context.policy.target(relation)
    const sums = await fromRelated(context, { relation, rows }, (among, by) => {
      const counted = allOf(
        among,
        isLive(context, child),
        asCondition(rule.where ?? {})
      )
      return sumsOf(context, child, {
        by,
        column,
        where: toWhere(child, counted),
      })
    })
    for (const [index, [own]] of sums.entries())
      all[index][name] = fitted(columnOf(model, name) as Column, own?.sum ?? 0)
  }

  const inFormulas = formulaSourcesOf(computed)
  for (const relation of relationsRead(context, model)) {
    if (!inFormulas.includes(relation.name)) continue
    const other = context.policy.target(relation)
    const related = await fromRelated(
      context,
      { relation, rows },
      async (among, by) => {
        const found = await tableOf(context, other).findMany({
          where: toWhere(
            other,
            allOf(among, !relation.isList || isLive(context, other))
          ),
          orderBy: keyColumnsOf(other).map((name) => ({ [name]: 'asc' })),
        })
        return found.map((row) => ({
          key: pick(row, by),
          row: asStored(other, row),
        }))
      }
    )
    for (const [index, own] of related.entries())
      all[index][relation.name] = relation.isList
        ? own.map(({ row }) => row)
        : (own[0]?.row ?? null)
  }
  return all.map((row, index) =>
    pickBy(
      pick(withFormulas(model, computed, row), Object.keys(computed)),
      (value, name) => !isSameValue(value, rows[index][name])
    )
  )
}

const totalOf = (total: Total, rows: unknown): unknown => {
  const [, column] = partsOfTotal(total)
  if (!Array.isArray(rows) || total.where) return undefined
  return column
    ? rows.reduce(
        (sum, row) => sum.plus(String(row[column] ?? 0)),
        new Decimal(0)
      )
    : rows.length
}

/** The computed columns that follow from a form's own values. An inline row counts once it is valid. */
export const computedOfDraft = (
  { context, spec, options }: Service,
  input: unknown
): Row => {
  if (!isRecord(input) || findOversize(input)) return {}
  const { model } = spec
  const { computed = {} } = declaredOf(context, model)
  const row = { ...(validParts(input, options.schema) as Row) }

  for (const inline of spec.inlines) {
    const { computed: own = {} } = declaredOf(context, inline.model)
    const given = input[inline.column.name]
    row[inline.column.name] = (Array.isArray(given) ? given : []).flatMap(
      (each) => {
        const { data } = (inline.schema as z.ZodType).safeParse(each)
        return data ? withFormulas(inline.model, own, propertiesOf(data)) : []
      }
    )
  }
  for (const [name, rule] of Object.entries(computed)) {
    const total =
      'from' in rule ? undefined : totalOf(rule, row[partsOfTotal(rule)[0]])
    row[name] =
      total === undefined
        ? undefined
        : fitted(columnOf(model, name) as Column, total)
  }
  const results = pickBy(
    withFormulas(model, computed, row),
    (value, name) => name in computed && value !== undefined
  )
  return Object.fromEntries(
    Object.entries(results).map(([name, value]) => [
      name,
      toWire(plainOf(value)),
    ])
  )
}
