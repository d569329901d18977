import type * as z from 'zod'

import { fieldInfo, isBlank, schemaAt, shapesOf } from '../rules'
import { isKitRule } from '../rules/fieldInfo'
import type { Schema } from '../rules/internals'
import { layersOf, tagKeyOf } from '../rules/layers'
import { propertiesOf } from '../rules/unknown'
import { sparing } from '../rules/update'
import { encoded, mapFields, sameValue, toWire } from '../rules/values'

import { get, set } from './framework'
import type { Unsettled } from './types'

export type Values = Record<string, unknown>

export const defaultsOf = (schema: Schema): Values =>
  Object.fromEntries(
    shapesOf(schema)
      .flatMap((shape) => Object.entries(shape))
      .map(([key, rule]) => [key, fieldInfo(rule).defaultValue])
      .filter(([, value]) => value !== undefined)
  )

/** Stored values as the controls hold them: a codec's input, and no null where fields go. */
const forControls = (row: Values, schema: Schema): Values =>
  mapFields(row, schema, (value, { rule }) => {
    if (!rule) return value
    if (value === null) return shapesOf(rule).length > 0 ? undefined : null
    // A day may be stored with a time, which must not stop an edit of the other fields.
    if (
      fieldInfo(rule).kind === 'date' &&
      /T(?!00:00:00)/.test(String(toWire(value)))
    ) {
      return String(toWire(value)).slice(0, 10)
    }
    return encoded(value, rule)
  }) as Values

/** What a form knows beside its controls' values: the row behind it, and what has happened since. */
export class Draft {
  /** The stored values, as last seen. */
  row: Values
  /** What the controls held while they matched `row`. */
  start: Values
  /** The top-level fields that the person has been at. */
  readonly edited: Set<string>
  /** The fields that do not apply now, and whether each did before. */
  readonly hidden: Map<string, boolean>
  /** The fields whose controls show something else than their values. */
  readonly unsettled: Map<string, Unsettled>
  /** Called when `hidden` or `unsettled` changes. */
  onChange?: () => void
  private waitingSaves: (() => void)[]

  constructor(
    public schema: z.ZodType,
    row: Values = {}
  ) {
    this.row = {}
    this.edited = new Set()
    this.hidden = new Map()
    this.unsettled = new Map()
    this.waitingSaves = []
    this.start = forControls(defaultsOf(schema), schema)
    this.load(row)
  }

  /** Takes `values` as stored. It does not touch the controls. */
  load(values: Values): void {
    this.row = { ...this.row, ...values }
    // With the rest of the row, since a union's tag says which rules apply.
    const shown = forControls(this.row, this.schema)
    this.start = { ...this.start }
    for (const key of Object.keys(values)) {
      if (values[key] !== undefined) this.start[key] = shown[key]
    }
  }

  unsettle(name: string, state: Unsettled | undefined): void {
    if (state) this.unsettled.set(name, state)
    else if (!this.unsettled.delete(name)) return
    this.onChange?.()
    if (!this.isWaiting) for (const go of this.waitingSaves.splice(0)) go()
  }

  /** Whether a control has yet to find out what its value is. */
  get isWaiting(): boolean {
    return [...this.unsettled.values()].some(({ problem }) => !problem)
  }

  untilSettled(): Promise<void> {
    return new Promise((go) => this.waitingSaves.push(go))
  }

  /** The controls' values as the schema is to read them. */
  toParse(values: Values): Values {
    const tidied = mapFields(values, this.schema, (value, { rule, path }) => {
      if (!rule || !isBlank(value) || layersOf(rule).some(isKitRule))
        return value
      const { nullable, required, defaultValue } = fieldInfo(rule)
      const clears =
        !required &&
        defaultValue === undefined &&
        !isBlank(get(this.row, path.join('.'))) &&
        path.length === 1
      // Plain Zod's `.optional()` promises undefined, but only null clears a column.
      return nullable || clears ? null : (value ?? undefined)
    }) as Values

    for (const [name, applied] of this.hidden) {
      const kept = applied ? undefined : get(this.start, name)
      const rule = schemaAt(this.schema, name, values)
      const blank = rule && fieldInfo(rule).nullable ? null : undefined
      set(tidied, name, kept ?? blank)
    }
    return tidied
  }

  /** Whether one path differs from its start. */
  differsAt(name: string, values: Values): boolean {
    const rule = schemaAt(this.schema, name, values)
    return (
      Boolean(rule) &&
      !sameValue(rule, get(values, name), get(this.start, name))
    )
  }

  /** For a row from a query, the schema without its rules for what is still as stored. They may be newer than the row. */
  lenientFor(values: Values): z.ZodType | undefined {
    if (!('__typename' in this.row)) return undefined
    const current = this.toParse(values)
    const untouched = Object.keys(this.row).filter(
      (key) => !this.differsAt(key, current)
    )
    return sparing(this.schema, untouched)
  }

  /** The top-level fields that the person has changed. */
  changedKeys(values: Values): string[] {
    const current = this.toParse(values)
    const cleared = [...this.hidden.keys()].map((name) => name.split('.')[0])
    return [...new Set([...this.edited, ...cleared])].filter((key) =>
      this.differsAt(key, current)
    )
  }

  /** What the editor saw in `keys`. A union is replaced whole, so there it is everything. */
  expectedFor(keys: string[]): Values {
    const seen = tagKeyOf(this.schema) ? Object.keys(this.row) : keys
    return Object.fromEntries(
      seen.map((key) => [key, toWire(this.row[key]) ?? null])
    )
  }

  /** Takes someone else's value as seen, so that a save may replace it. */
  acknowledge(field: string, current: unknown): void {
    if (!tagKeyOf(this.schema)) return this.load({ [field]: current })
    // A union is told whole, and what was known of the old one no longer holds.
    const { id, __typename } = this.row
    this.row = {}
    this.start = forControls(defaultsOf(this.schema), this.schema)
    this.load({
      ...propertiesOf(current),
      ...(__typename ? { id, __typename } : {}),
    })
  }
}

const drafts = new WeakMap<object, Draft>()

export const keepDraft = (control: object, draft: Draft): void => {
  drafts.set(control, draft)
}

export const draftOf = ({ control }: { control: object }): Draft => {
  const draft = drafts.get(control)
  if (!draft) throw new TypeError('This form must come from useZodForm.')
  return draft
}
