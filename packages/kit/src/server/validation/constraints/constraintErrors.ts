import * as z from 'zod'

import { fieldInfo, ROOT, schemaAt, type FieldIssue } from '../../../rules'
import { asNoun, phrase, say } from '../../../rules/language'
import type { KitText } from '../../../rules/languages/de'
import { propertiesOf } from '../../../rules/unknown'
import { NotFoundError, ZodValidationError } from '../../errors'

import { fieldsNamed, fieldsRelated } from './blame'
import {
  failureOf,
  type Failure,
  type Models,
  type Reason,
} from './prismaFailure'
import { changedKeys, deletedKeys, takenKeys, type Unique } from './takenKeys'

export interface Options {
  /** The create schema, for field names and labels. Leave it out for a delete. */
  schema?: z.ZodType
  /** The field for each column whose name is not just another spelling of it. */
  columns?: Record<string, string>
  /**
   * For each foreign key, a look-up of the related row. SQLite does not say
   * which key failed, so after a failure these are asked. They use `db`, so
   * put `withFieldErrors` around a transaction, not inside it.
   */
  relations?: Record<string, () => Promise<unknown> | true>
  /** The mutation's input, to find the value that the database refused. */
  input?: unknown
  /** With `input`, has every taken key reported at once. */
  unique?: Unique
}

type Explain = (failure: Failure, options: Options) => Promise<FieldIssue[]>

const labelOf = (field: string, { schema }: Options): string =>
  fieldInfo((schema && schemaAt(schema, field)) ?? z.unknown(), field).label

// Row 0 stands for a row that is not known, so the error goes on the list.
const placed = (field: string): string => field.replace(/\.0\..*/, '')

const onEach =
  (code: string, whole: KitText, each: KitText) =>
  (fields: string[], options: Options): FieldIssue[] =>
    fields.length === 0
      ? [{ field: ROOT, message: say(whole), code }]
      : fields.map((field) => ({
          field:
            field in propertiesOf(options.relations) ? field : placed(field),
          message: say(each, { label: labelOf(field, options) }),
          code,
        }))

const notFound = onEach(
  'missing_relation',
  'Something that this refers to no longer exists',
  '{label} was not found'
)
const inUse = onEach(
  'in_use',
  'This cannot be changed while other records refer to it',
  '{label} cannot be changed while other records refer to it'
)
const tooLong = onEach(
  'too_big',
  'A value is too long to be stored',
  '{label} is too long to be stored'
)
const outOfRange = onEach(
  'too_big',
  'A number is too large to be stored',
  '{label} is too large to be stored'
)

const only = <Item>(items: Item[]): Item[] => (items.length === 1 ? items : [])

const inSchema = (fields: string[], { schema }: Options): string[] =>
  fields.filter((field) => schema && schemaAt(schema, field))

/** The keys that `find` gives, as the schema's fields. None without the options for it. */
const keysBy = async (
  find: typeof takenKeys,
  options: Options
): Promise<string[][]> => {
  const { schema, input, unique } = options
  const keys = schema && unique ? await find({ schema, input, unique }) : []
  return keys
    .map((key) => inSchema(key, options))
    .filter((key) => key.length > 0)
}

/** What a field is told when another row has the values of these `fields`. */
export const takenMessage = (
  fields: string[],
  options: Options,
  isDeleted = false
): string => {
  const labels = fields.map((field) => labelOf(field, options))
  if (isDeleted)
    return phrase('A deleted record has this {label}', {
      label: labels.map(asNoun).join(` ${phrase('and')} `),
    })
  return labels.length === 1
    ? phrase('{label} is already taken', { label: labels[0] })
    : phrase('This combination of {labels} is already taken', {
        labels: labels.map(asNoun).join(` ${phrase('and')} `),
      })
}

const duplicates: Explain = async (failure, options) => {
  const code = 'not_unique'
  const taken = await keysBy(takenKeys, options)
  const keys = taken.length > 0 ? taken : [fieldsNamed(failure, options)]
  const deleted = (await keysBy(deletedKeys, options)).map(String)
  const issues = keys.flatMap((fields) => {
    const message = takenMessage(
      fields,
      options,
      deleted.includes(String(fields))
    )
    return [...new Set(fields.map(placed))].map((field) => ({
      field,
      message,
      code,
    }))
  })
  return issues.length > 0
    ? issues
    : [{ field: ROOT, message: phrase('This already exists'), code }]
}

const missingRelations = async ({
  relations = {},
}: Options): Promise<string[]> => {
  const missing: string[] = []
  for (const [field, find] of Object.entries(relations)) {
    if (!(await find())) missing.push(field)
  }
  return missing
}

const referenced: Explain = async (failure, options) => {
  if (!options.schema) {
    const message = phrase(
      'This cannot be deleted while other records refer to it'
    )
    return [{ field: ROOT, message, code: 'in_use' }]
  }
  const named = fieldsNamed(failure, options)
  return inUse(
    named.length > 0 ? named : only(await keysBy(changedKeys, options)).flat(),
    options
  )
}

const foreignKey: Explain = async (failure, options) => {
  const missing = await missingRelations(options)
  const fields = missing.length > 0 ? missing : fieldsNamed(failure, options)
  if (fields.length > 0) return notFound(fields, options)
  // SQLite has the same words for both ends of a relation.
  const changesKey =
    options.unique?.row && (await keysBy(changedKeys, options)).length > 0
  return !options.schema || changesKey
    ? referenced(failure, options)
    : notFound([], options)
}

const sentFields = (
  options: Options,
  fits: (value: unknown) => boolean
): string[] =>
  inSchema(
    Object.keys(propertiesOf(options.input)).filter((key) =>
      fits(propertiesOf(options.input)[key])
    ),
    options
  )

const EXPLAIN: Record<Exclude<Reason, 'absent'>, Explain> = {
  duplicate: duplicates,
  foreignKey,
  referenced,

  async unconnected(failure, options) {
    const missing = await missingRelations(options)
    return notFound(
      missing.length > 0 ? missing : fieldsRelated(failure, options),
      options
    )
  },

  requiredRelation: async (failure, options) =>
    options.schema
      ? inUse(fieldsRelated(failure, options), options)
      : referenced(failure, options),

  async tooLong(failure, options) {
    const named = fieldsNamed(failure, options)
    // PostgreSQL names no column, but does give the limit.
    const limit = Number(
      /(?:\(|maximum (?:size is )?)(\d+)/.exec(failure.message)?.[1]
    )
    const size = failure.message.includes('index row')
      ? Buffer.byteLength
      : (text: string) => [...text].length
    const long = sentFields(
      options,
      (value) => typeof value === 'string' && size(value) > limit
    )
    return tooLong(named.length > 0 ? named : only(long), options)
  },

  async outOfRange({ message }, options) {
    const quoted = sentFields(options, (value) =>
      message.includes(`"${value}"`)
    )
    return outOfRange(only(quoted), options)
  },
}

export const fieldErrorsWith =
  (models: () => Models) =>
  async <Result>(
    write: PromiseLike<Result>,
    options: Options = {}
  ): Promise<Result> => {
    try {
      return await write
    } catch (error) {
      const failure = failureOf(error)
      if (!failure) throw error
      if (failure.reason === 'absent') throw new NotFoundError()
      failure.described = models().find(({ name }) => name === failure.model)
      throw new ZodValidationError(
        await EXPLAIN[failure.reason](failure, options)
      )
    }
  }
