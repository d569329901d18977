import {
  coerceInputValue,
  getOperationAST,
  isInputType,
  typeFromAST,
  type ExecutionArgs,
  type GraphQLInputType,
} from 'graphql'

import type { FieldIssue } from '../../rules'

import {
  explain,
  explainOversize,
  type Complaint,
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
    const complaints: Complaint[] = []
    coerceInputValue(input.value, input.type, (path, _value, { message }) => {
      complaints.push({ path, message })
    })
    return complaints.length > 0 ? explain(input, { complaints, schemas }) : []
  })
