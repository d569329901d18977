// A dashboard's figures: a count or a sum over the rows that a list would have.

import { TZDate, tzOffset } from '@date-fns/tz'
import * as z from 'zod'

import { lowerFirst } from '../../datamodel'
import type { Part } from '../../protocol/summary'
import { fieldInfo, optional, text } from '../../rules'
import { oneOfMessage } from '../../rules/humanMessages'
import { listedFields, NUMBERS } from '../../rules/listArgs'
import { toWire } from '../../rules/values'
import { showing } from '../access/columns'
import {
  allOf,
  toWhere,
  type Condition,
  type Where,
} from '../access/conditions'
import { holdsForAll, tableOf } from '../access/scope'
import { inSameTeam } from '../access/teams'
import { notAllowed, ZodValidationError } from '../errors'
import type { Service } from '../models/service'
import { readKey } from '../prisma/keys'
import { typeOf } from '../prisma/table'
import { validateWithZod } from '../validation/validate'

import { listQuery } from './reads'
import { sumsOf } from './sums'

const MONTHS = 12

export const zoneRule = optional(
  text('Zone', { max: 100 }).refine(
    (zone) => !Number.isNaN(tzOffset(zone, new Date()))
  )
)

const argsSchema = z.object({
  sum: optional(text('Sum', { max: 100 })),
  by: optional(text('By', { max: 100 })),
  /** By their models' names: the teams to keep to. */
  teams: z.record(z.string(), text('Team', { max: 1000 })).nullish(),
  zone: zoneRule,
})

/** This month and those before it, each with its name and its span. */
const monthsIn = (zone: string) => {
  const now = TZDate.tz(zone)
  const startOf = (back: number) =>
    new TZDate(now.getFullYear(), now.getMonth() - back, 1, zone)
  return Array.from({ length: MONTHS }, (_, place) => MONTHS - 1 - place).map(
    (back) => ({
      key: startOf(back).toISOString().slice(0, 7),
      span: { gte: new Date(+startOf(back)), lt: new Date(+startOf(back - 1)) },
    })
  )
}

const inTeams = (
  { context, spec: { model } }: Service,
  teams?: Record<string, string> | null
): Where => {
  const team = context.policy.teamPathOf(model)?.team
  const chosen = team && teams?.[lowerFirst(team.model.name)]
  if (!team || !chosen) return {}
  const key =
    readKey(tableOf(context, team.model), [team.key], chosen)?.[team.key] ??
    null
  return toWhere(model, inSameTeam(context, model, { team, key, isPath: true }))
}

export const summaryOf = async (
  service: Service,
  args: { filter?: unknown }
): Promise<Part[]> => {
  const {
    context,
    spec: { model },
    options,
  } = service
  const { sum, by, zone, teams } = validateWithZod(args, argsSchema)
  const { table, query } = await listQuery(
    service,
    { filter: args.filter },
    inTeams(service, teams)
  )
  const { sortable, filterable } = listedFields(options.schema, options.outputs)
  const kindOf = (name: string): string => {
    const rule = sortable.get(name)
    return rule ? fieldInfo(rule).kind : ''
  }
  const columns = [...sortable.keys()].filter((name) => typeOf(table, name))
  const allowed = {
    sum: columns.filter(
      (name) =>
        NUMBERS.includes(kindOf(name)) && typeOf(table, name) !== 'String'
    ),
    by: columns.filter(
      (name) => filterable.has(name) || typeOf(table, name) === 'DateTime'
    ),
  }
  for (const [field, name] of [
    ['sum', sum],
    ['by', by],
  ] as const)
    if (name && !allowed[field].includes(name))
      throw new ZodValidationError([
        {
          field,
          message: oneOfMessage(field, allowed[field]),
          code: 'invalid_value',
        },
      ])

  // A sum cannot leave a hidden value out unnoticed.
  const rows = query.where
  const condition = showing(context, model, [sum ?? '', by ?? ''])
  if (!(await holdsForAll(context, model, { rows, condition })))
    throw notAllowed()
  const sums = (groups: string[], among: Condition = true) =>
    sumsOf(context, model, {
      by: groups,
      column: sum ?? undefined,
      where: toWhere(model, allOf(rows, among)),
    })
  const totalOf = async (among?: Condition): Promise<string> =>
    (await sums([], among))[0]?.sum.toFixed() ?? '0'

  if (!by) return [{ key: null, value: await totalOf() }]
  if (filterable.has(by))
    return (await sums([by])).map((each) => ({
      key: toWire(each.key[by]) as Part['key'],
      value: each.sum.toFixed(),
    }))
  const parts: Part[] = []
  // A day is stored as its midnight in UTC.
  for (const { key, span } of monthsIn(zone ?? 'UTC')) {
    const next = new Date(`${key}-01`)
    next.setUTCMonth(next.getUTCMonth() + 1)
    const days = { gte: new Date(`${key}-01`), lt: next }
    parts.push({
      key,
      value: await totalOf({ [by]: kindOf(by) === 'date' ? days : span }),
    })
  }
  return parts
}
