import {
  isValueNode,
  Kind,
  TypeInfo,
  valueFromASTUntyped,
  visit,
  visitWithTypeInfo,
  type ASTNode,
  type DocumentNode,
  type GraphQLError,
  type GraphQLSchema,
  type ValueNode,
} from 'graphql'

import type { FieldIssue } from '../../rules'

import { explain, type Path, type Schemas } from './inputIssues'

/** Whether an error is about a value written in the query, which it then quotes. */
export const isAboutLiteral = ({ nodes }: GraphQLError): boolean => {
  const node = nodes?.[0]
  if (!node || node.kind === Kind.VARIABLE) return false
  return isValueNode(node) || node.kind === Kind.OBJECT_FIELD
}

const pathTo = (
  target: ASTNode | undefined,
  value: ValueNode
): Path | undefined => {
  if (value === target) return []
  const children: [string | number, ValueNode][] = []
  if (value.kind === Kind.LIST) children.push(...value.values.entries())
  if (value.kind === Kind.OBJECT) {
    for (const field of value.fields) {
      if (field === target) return []
      children.push([field.name.value, field.value])
    }
  }
  for (const [key, child] of children) {
    const rest = pathTo(target, child)
    if (rest) return [key, ...rest]
  }
}

interface Request {
  schema: GraphQLSchema
  document: DocumentNode
  variables?: Record<string, unknown>
}

/** The issues behind validation errors that are about literals. */
export const badLiterals = (
  errors: GraphQLError[],
  { schemas, ...request }: Request & { schemas: Schemas }
): FieldIssue[] => {
  const issues: FieldIssue[] = []
  const typeInfo = new TypeInfo(request.schema)

  const inspect = (name: string, literal?: ValueNode): void => {
    const type = typeInfo.getInputType()
    if (!type || !literal) return
    const paths = errors.flatMap(({ nodes }) => {
      const path = pathTo(nodes?.[0], literal)
      return path ? [path] : []
    })
    if (paths.length === 0) return
    const value = valueFromASTUntyped(literal, request.variables)
    issues.push(...explain({ name, type, value }, { paths, schemas }))
  }

  visit(
    request.document,
    visitWithTypeInfo(typeInfo, {
      Argument: (node) => inspect(node.name.value, node.value),
      VariableDefinition: (node) =>
        inspect(node.variable.name.value, node.defaultValue),
    })
  )
  return issues
}
