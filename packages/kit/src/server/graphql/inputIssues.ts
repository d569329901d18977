import {
  getNamedType,
  isInputObjectType,
  isRequiredInputField,
  type GraphQLType,
} from 'graphql'
import uniqBy from 'lodash/uniqBy.js'
import * as z from 'zod'

import {
  fieldIssues,
  readable,
  ROOT,
  schemaAt,
  type FieldIssue,
} from '../../rules'
import { isRecord, requiredMessage } from '../../rules/blank'
import { labelFor } from '../../rules/humanMessages'
import { phrase } from '../../rules/language'
import { tryParse } from '../../rules/tryParse'
import { propertiesOf } from '../../rules/unknown'
import { createSchemaOf } from '../../rules/update'
import { valueAt } from '../../rules/values'
import { findOversize } from '../validation/oversize'

/** The exports of common/zod.ts. */
export type Schemas = Record<string, unknown>

/** A variable or an argument. */
export interface Input {
  name: string
  type: GraphQLType
  value: unknown
}

/** Where in a value GraphQL has found something wrong. */
export type Path = readonly (string | number)[]

/** CreateOrderInput has createOrderSchema or orderSchema; UpdateOrderInput, updateOrderSchema. */
const schemaFor = (type: GraphQLType, schemas: Schemas) => {
  const name = getNamedType(type).name.replace(/Input$/, 'Schema')
  return [name, name.replace(/^Create/, '')]
    .map((pascal) => schemas[pascal[0].toLowerCase() + pascal.slice(1)])
    .find((schema): schema is z.ZodType => schema instanceof z.ZodType)
}

/** An input object's fields stand alone, as in a form. Anything else goes by its name. */
const prefixOf = ({ name, type }: Input): string[] =>
  isInputObjectType(getNamedType(type)) ? [] : [name]

const typeAt = (type: GraphQLType, path: Path): GraphQLType =>
  path.reduce((outer, key) => {
    const named = getNamedType(outer)
    return (isInputObjectType(named) && named.getFields()[key]?.type) || outer
  }, type)

/** What is wrong at a place, by its type and its value. GraphQL's own message may quote the value. */
const issuesAt = (input: Input, path: Path): FieldIssue[] => {
  const type = getNamedType(typeAt(input.type, path))
  const value = path.reduce(
    (outer, key) => propertiesOf(outer)[key],
    input.value
  )
  const issue = (
    wording: (label: string) => string,
    { key, code = 'invalid_type' }: { key?: string; code?: string } = {}
  ): FieldIssue => {
    const keys = [...prefixOf(input), ...path, ...(key ? [key] : [])]
    return {
      field: keys.join('.') || ROOT,
      message: wording(labelFor(keys)),
      code,
    }
  }
  const wrongType = issue((label) =>
    phrase('{label} has the wrong type or format', { label })
  )
  if (value === null || value === undefined) return [issue(requiredMessage)]
  if (!isInputObjectType(type) || !isRecord(value)) return [wrongType]

  const fields = type.getFields()
  const missing = Object.values(fields)
    .filter(
      (field) => isRequiredInputField(field) && value[field.name] === undefined
    )
    .map(({ name }) => issue(requiredMessage, { key: name }))
  // Any other key is a stranger's text, and is not sent back.
  const unexpected = Object.keys(value)
    .filter((key) => !(key in fields) && /^\w{1,64}$/.test(key))
    .map((key) =>
      issue(() => phrase('This field is not expected'), {
        key,
        code: 'unrecognized_keys',
      })
    )
  const issues = [...missing, ...unexpected]
  return issues.length > 0 ? issues : [wrongType]
}

/**
 * Why GraphQL refused a value before any service saw it: in the schema's words
 * where it has any, and never quoting the value.
 */
export const explain = (
  input: Input,
  { paths, schemas }: { paths: Path[]; schemas: Schemas }
): FieldIssue[] => {
  const schema = schemaFor(input.type, schemas)
  const error = schema && tryParse(readable(schema), input.value).error
  const fromSchema = error ? fieldIssues(error) : []
  const isCovered = ({ field }: FieldIssue): boolean =>
    fromSchema.some((issue) => `${field}.`.startsWith(`${issue.field}.`))

  const rest = uniqBy(paths, String)
    .flatMap((path) => issuesAt(input, path))
    .filter((issue) => !isCovered(issue))
  return [...fromSchema, ...rest]
}

/** An issue if the value is too deep or too long for GraphQL to walk through. */
export const explainOversize = (
  input: Input,
  schemas: Schemas
): FieldIssue | undefined => {
  const issue = findOversize(input.value, prefixOf(input))
  const schema = issue && schemaFor(input.type, schemas)
  const rule =
    schema &&
    schemaAt(createSchemaOf(schema) ?? schema, issue.field, input.value)
  // The kit's `list` is a pipe that counts first; a plain array checks each row.
  if (!issue || !(rule instanceof z.ZodPipe)) return issue

  const value = valueAt(input.value, issue.field)
  const own = rule.safeParse(value).error?.issues[0]
  return own?.code === issue.code ? { ...issue, message: own.message } : issue
}
