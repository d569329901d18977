// The schema's step. A form's input has been parsed by its door. Column values are parsed here, as if they had been typed.

import memoize from 'lodash/memoize.js'
import pickBy from 'lodash/pickBy.js'
import * as z from 'zod'

import { columnOf } from '../../datamodel'
import { schemaAt, shapesOf, updateSchemaFor, validParts } from '../../rules'
import { isRecord } from '../../rules/blank'
import type { Schema } from '../../rules/internals'
import { remembered } from '../../rules/remembered'
import { propertiesOf } from '../../rules/unknown'
import { createSchemaOf, needsStoredRow, sparing } from '../../rules/update'
import { encoded } from '../../rules/values'
import { readUploads } from '../../uploads/readUpload'
import { isInput, type ModelSpec } from '../models/modelSpec'
import type { Service } from '../models/service'
import { inTurns } from '../prisma/bulk'
import { isNullMarker, toText } from '../prisma/columns'
import type { Row } from '../prisma/table'
import { present } from '../reads/present'
import { safeValidateAsync } from '../validation/validate'

import { attempt, fail, isGood, type Change, type Write } from './change'

const derivedFrom = remembered((schema: Schema): z.ZodType | undefined => {
  const create = createSchemaOf(schema) ?? schema
  return create instanceof z.ZodObject ? updateSchemaFor(create) : undefined
})

/** An update's field is judged by the first of these that has it. A union has none, since it is replaced whole. */
export const updateSchemasOf = ({ options }: Service): z.ZodType[] => {
  const derived = derivedFrom(options.schema)
  return derived ? [options.updateSchema ?? [], derived].flat() : []
}

const sparingSome = remembered((schema: z.ZodType) =>
  memoize((fields: string) =>
    fields ? sparing(schema, fields.split(' ')) : schema
  )
)

/** The create schema, but for the fields that stand for what Prisma's `data` gives in another way. */
const createSchemaFor = (
  spec: ModelSpec,
  { values, exact }: Change
): z.ZodType => {
  const others = [
    // What a form asked for and no column holds cannot come back.
    shapesOf(spec.schema)
      .flatMap(Object.keys)
      .filter((field) => exact && !columnOf(spec.model, field)),
    spec.person?.input ?? [],
    spec.inlines.map(({ column }) => column.name),
    spec.links.flatMap(({ input, through, column }) =>
      through || Number(column.relationFromFields?.length) > 1 ? input : []
    ),
  ].flat()
  return sparingSome(spec.schema as z.ZodType)(
    others.filter((field) => values[field] === undefined).join(' ')
  )
}

const asUpload = (bytes: Uint8Array, name: unknown) => ({
  name: String(name ?? ''),
  type: '',
  size: bytes.length,
  arrayBuffer: async () => Uint8Array.from(bytes).buffer,
})

/** Of a row's column values, those that the schema has a field for, as its form would send them. */
const asInput = (spec: ModelSpec, values: Row, stored?: Row): Row => {
  const input: Row = {}
  for (const [name, value] of Object.entries(values)) {
    const rule = schemaAt(spec.schema, name, values)
    if (!rule || value === undefined) continue
    const inline = spec.inlines.find(({ column }) => column.name === name)
    const file = spec.files.find(({ field }) => field === name)
    const { type = '', isList } = columnOf(spec.model, name) ?? {}

    if (inline)
      input[name] = (value as Row[]).map((row) => asInput(inline, row))
    else if (file && ArrayBuffer.isView(value)) {
      const fileName = { ...stored, ...values }[file.columns.name ?? '']
      input[name] = asUpload(value as Uint8Array, fileName)
    } else if (isNullMarker(value)) input[name] = null
    else {
      const isExact = !isList && ['Decimal', 'BigInt'].includes(type)
      input[name] = encoded(isExact ? toText(value) : value, rule)
    }
  }
  return input
}

/** The columns that are no input, as they came, and what the schema has made of the others. */
const merged = (spec: ModelSpec, values: Row, parsed: Row): Row => {
  const all = { ...values }
  for (const name of Object.keys(values))
    if (isInput(spec, name)) delete all[name]
  for (const [name, value] of Object.entries(parsed)) {
    const inline = spec.inlines.find(({ column }) => column.name === name)
    if (inline && Array.isArray(value))
      all[name] = value.map((row, index) =>
        merged(inline, propertiesOf(propertiesOf(values[name])[index]), row)
      )
    // Prisma tells JSON's null from the database's.
    else if (value === null && isNullMarker(values[name]))
      all[name] = values[name]
    else if (value !== undefined) all[name] = value
  }
  return all
}

/** Cross-field rules need the whole row. `hiddenColumns` keeps an error from quoting the rest. */
export const withHidden = (shown: Row, stored: Row): Row => ({
  ...shown,
  ...pickBy(stored, (_value, name) =>
    (shown.hiddenColumns as string[] | undefined)?.includes(name)
  ),
})

const validPartsOf = (input: unknown, schema: z.ZodType): Row =>
  isRecord(input)
    ? pickBy(
        validParts(input, schema) as Row,
        (_value, name) => input[name] !== undefined
      )
    : {}

/** Each part of an input, with the schema that judges it. */
const partsOf = (service: Service, change: Change): [Row, z.ZodType][] => {
  const { stored, values } = change
  const { spec, options } = service
  let rest = asInput(spec, values, stored)
  if (!stored) return [[rest, createSchemaFor(spec, change)]]
  if (Object.keys(rest).length === 0) return []
  const schemas = updateSchemasOf(service)
  if (schemas.length === 0)
    return [[{ ...asInput(spec, stored), ...rest }, options.schema]]
  return schemas.flatMap((schema): [Row, z.ZodType][] => {
    const own = pickBy(rest, (_value, name) => schemaAt(schema, name))
    rest = pickBy(rest, (_value, name) => !(name in own))
    return Object.keys(own).length > 0 ? [[own, schema]] : []
  })
}

/** Puts a change's column values through a model's schema. */
export const parseColumns = async (
  service: Service,
  change: Change
): Promise<void> => {
  const { spec } = service
  const { stored, shown = {}, values } = change
  const parsed: Row = {}
  for (const [input, schema] of partsOf(service, change)) {
    await readUploads(input)
    const { data, errors = [] } = await safeValidateAsync(input, schema, {
      stored: stored && { ...stored, ...withHidden(shown, stored) },
    })
    fail(change, errors)
    Object.assign(parsed, data ?? validPartsOf(input, spec.schema as z.ZodType))
  }
  change.values = merged(spec, values, parsed)
}

export const applySchema = async (
  { service, action, isParsed }: Write,
  changes: Change[]
): Promise<void> => {
  const { context, spec, options } = service
  if (action === 'delete') return
  if (
    action === 'update' &&
    !isParsed &&
    updateSchemasOf(service).some(needsStoredRow)
  ) {
    const rows = changes.map(({ stored }) => stored as Row)
    for (const [index, shown] of (await present(context, spec, rows)).entries())
      changes[index].shown = shown
  }
  for await (const change of inTurns(changes)) {
    const read = async (): Promise<void> => {
      change.values = { ...((await change.input?.(change)) as Row) }
      if (!isParsed) await parseColumns(service, change)
    }
    await (isParsed || change.partOf ? attempt(service, change, read) : read())
    if (isParsed && !isGood(change))
      change.values = validPartsOf(change.sent, options.schema)
  }
}
