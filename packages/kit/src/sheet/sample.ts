import { fieldInfo, readable, schemaAt, shapesOf } from '../rules'
import type { Schema } from '../rules/internals'
import { tryParse } from '../rules/tryParse'
import { propertiesOf } from '../rules/unknown'
import { toWire } from '../rules/values'

const candidatesFor = (rule: Schema, n: number): unknown[] => {
  const { kind, options = [] } = fieldInfo(rule)
  if (kind === 'list') {
    const rows = [0, 1, 2].map((more) =>
      sampleFor(schemaAt(rule, '0') as Schema, n + more)
    )
    return [rows.slice(0, 1), rows]
  }
  if (kind === 'group') {
    const shape = Object.entries({ ...shapesOf(rule)[0] })
    return [
      Object.fromEntries(
        shape.map(([key, inner]) => [key, sampleFor(inner, n)])
      ),
    ]
  }
  return [
    ...options.map(
      (_option, index) => options[(index + n) % options.length].value
    ),
    ...(kind === 'text' || kind === 'longText'
      ? [`text-${n}`]
      : [n, true, new Date(Date.UTC(2031, 2, n)).toJSON()]),
    ...[
      `user${n}@example.com`,
      `https://example.com/${n}`,
      `555 01${n}`,
      `00000000-0000-4000-8000-${String(n).padStart(12, '0')}`,
    ],
  ]
}

/** A value moved to the limit that it broke. */
const withinLimit = (rule: Schema, value: unknown, n: number): unknown[] => {
  const { minimum, maximum } = propertiesOf<
    Record<'minimum' | 'maximum', number>
  >(tryParse(rule, value).error?.issues[0])
  if (typeof value === 'string' && Number.isNaN(Number(value)))
    return [
      minimum ? value.padStart(minimum, 'x') : value.slice(-Number(maximum)),
    ]
  return minimum === undefined
    ? [Number(maximum) - n, maximum]
    : [Number(minimum) + n, minimum]
}

/** A value that the rule accepts, as the rule gives it back. Undefined if none is found. */
export const sampleFor = (
  rule: Schema,
  n: number,
  preferred?: unknown
): unknown => {
  const reading = readable(rule)
  for (const candidate of [
    ...(preferred === undefined ? [] : [preferred]),
    ...candidatesFor(rule, n),
  ]) {
    for (const value of [candidate, ...withinLimit(reading, candidate, n)]) {
      const { data } = tryParse(reading, value)
      if (data !== undefined && data !== null) return toWire(data)
    }
  }
}
