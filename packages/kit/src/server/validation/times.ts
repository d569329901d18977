import type * as z from 'zod'

import { fieldInfo, schemaAt } from '../../rules'
import { isRecord } from '../../rules/blank'
import { propertiesOf } from '../../rules/unknown'
import { toWire } from '../../rules/values'

const MIDNIGHT = 'T00:00:00.000Z'

/** A field for a day cannot show the time that its column may hold, so a new day keeps that time. */
export const withTimesKept = (
  data: unknown,
  { schema, stored }: { schema: z.ZodType; stored: object }
): unknown => {
  if (!isRecord(data)) return data
  const kept = Object.entries(data).flatMap(([key, day]) => {
    if (typeof day !== 'string' || !day.endsWith(MIDNIGHT)) return []
    const rule = schemaAt(schema, key, data)
    const [time] =
      /T[\d:.]+Z$/.exec(String(toWire(propertiesOf(stored)[key]))) ?? []
    return time && rule && fieldInfo(rule).kind === 'date'
      ? [[key, day.replace(MIDNIGHT, time)]]
      : []
  })
  return kept.length > 0 ? { ...data, ...Object.fromEntries(kept) } : data
}
