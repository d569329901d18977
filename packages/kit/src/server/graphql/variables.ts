import {
  coerceInputValue,
  getOperationAST,
  isInputType,
  typeFromAST,
  visit,
  type ExecutionArgs,
  type GraphQLInputType,
} from 'graphql'
import pickBy from 'lodash/pickBy.js'
import sumBy from 'lodash/sumBy.js'

import { ROOT, type FieldIssue } from '../../rules'
import { sizeInWords } from '../../rules/fields/file'
import { phrase } from '../../rules/language'
import { uploadsIn } from '../../uploads/readUpload'
import { MOST_UPLOAD_BYTES } from '../validation/oversize'

import {
  explain,
  explainOversize,
  type Path,
  type Input,
  type Schemas,
} from './inputIssues'

const variablesOf = (args: ExecutionArgs) =>
  (
    getOperationAST(args.document, args.operationName)?.variableDefinitions ??
    []
  ).flatMap((definition): (Input & { type: GraphQLInputType })[] => {
    const name = definition.variable.name.value
    const type = typeFromAST(args.schema, definition.type)
    const value = args.variableValues?.[name]
    const defaulted = value === undefined && definition.defaultValue
    return isInputType(type) && !defaulted ? [{ name, type, value }] : []
  })

/** The request's variables, without those that its operation does not have. */
export const declaredValues = (args: ExecutionArgs): object | undefined => {
  const names = variablesOf(args).map(({ name }) => name)
  return args.variableValues
    ? pickBy(args.variableValues, (_value, name) => names.includes(name))
    : undefined
}

/** What a body may be without a login. */
const STRANGERS_BYTES = 1_000_000

/** A request may name one file in many places, and each would be stored. So each use counts, as if it had been sent. */
export const overusedFiles = (
  args: ExecutionArgs,
  isLoggedIn: boolean
): FieldIssue[] => {
  const files = new Map(
    variablesOf(args).map(({ name, value }) => [name, uploadsIn(value)])
  )
  const sent = new Set([...files.values()].flat())
  if (sent.size === 0) return []

  const sizes = new Map(
    [...files].map(([name, own]) => [name, sumBy(own, 'size')])
  )
  let used = 0
  visit(args.document, {
    VariableDefinition: () => false,
    Variable: ({ name }) => void (used += sizes.get(name.value) ?? 0),
  })
  const most = Math.max(
    sumBy([...sent], 'size'),
    isLoggedIn ? MOST_UPLOAD_BYTES : STRANGERS_BYTES
  )
  const message = phrase(
    'The files must be at most {size} together. Save some of them first',
    { size: sizeInWords(most) }
  )
  return used > most ? [{ field: ROOT, message, code: 'too_large' }] : []
}

export const oversizeVariables = (
  args: ExecutionArgs,
  schemas: Schemas
): FieldIssue[] =>
  variablesOf(args).flatMap((input) => explainOversize(input, schemas) ?? [])

/** The issues in the variables that GraphQL could not coerce. */
export const badVariables = (
  args: ExecutionArgs,
  schemas: Schemas
): FieldIssue[] =>
  variablesOf(args).flatMap((input) => {
    const paths: Path[] = []
    coerceInputValue(input.value, input.type, (path) => {
      paths.push(path)
    })
    return paths.length > 0 ? explain(input, { paths, schemas }) : []
  })
