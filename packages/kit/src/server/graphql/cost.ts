// How many rows an operation could ask for, before any is read.

import {
  getNamedType,
  getNullableType,
  getOperationAST,
  isListType,
  isObjectType,
  Kind,
  valueFromASTUntyped,
  type ExecutionArgs,
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type SelectionSetNode,
} from 'graphql'

import { PAGE_SIZE, ROOT, type FieldIssue } from '../../rules'
import { phrase } from '../../rules/language'

/** Three lists of 100, one inside the other. What they really hold is bounded where it is read. */
const MOST_ROWS = 1_200_000
const LONGEST_PAGE = 100
/** Its page is long, and has every column and name. */
const EXPORT = MOST_ROWS / 3

const rowsOf = (
  { name, type, args }: GraphQLField<unknown, unknown>,
  node: FieldNode,
  variables: ExecutionArgs['variableValues']
): number => {
  if (!isListType(getNullableType(type))) return 1
  const takes = (wanted: string): boolean =>
    args.some((each) => each.name === wanted)
  if (/^export[A-Z]/.test(name) && takes('offset')) return Infinity
  if (!takes('limit')) return 1
  const given = node.arguments?.find((each) => each.name.value === 'limit')
  const limit = Number(given && valueFromASTUntyped(given.value, variables))
  return limit > 0 ? Math.min(limit, LONGEST_PAGE) : PAGE_SIZE
}

export const tooCostly = ({
  schema,
  document,
  operationName,
  variableValues,
}: ExecutionArgs): FieldIssue[] => {
  const fragments = new Map<string, number>()
  const costOfFragment = (name: string): number => {
    for (const each of fragments.has(name) ? [] : document.definitions)
      if (each.kind === Kind.FRAGMENT_DEFINITION && each.name.value === name)
        fragments.set(
          name,
          costOf(
            each.selectionSet,
            schema.getType(each.typeCondition.name.value)
          )
        )
    return fragments.get(name) ?? 0
  }

  const costOf = (
    set?: SelectionSetNode,
    type?: GraphQLNamedType | null
  ): number =>
    (set?.selections ?? []).reduce((sum, node) => {
      if (node.kind === Kind.FRAGMENT_SPREAD)
        return sum + costOfFragment(node.name.value)
      if (node.kind === Kind.INLINE_FRAGMENT) {
        const on = node.typeCondition?.name.value
        return sum + costOf(node.selectionSet, on ? schema.getType(on) : type)
      }
      const field = isObjectType(type) && type.getFields()[node.name.value]
      if (!field || !node.selectionSet) return sum
      const rows = rowsOf(field, node, variableValues)
      const inner = costOf(node.selectionSet, getNamedType(field.type))
      if (rows === Infinity) return sum + EXPORT + LONGEST_PAGE * inner
      return sum + (rows > 1 ? rows : 0) + rows * inner
    }, 0)

  const operation = getOperationAST(document, operationName)
  const root = operation && schema.getRootType(operation.operation)
  return costOf(operation?.selectionSet, root) > MOST_ROWS
    ? [
        {
          field: ROOT,
          message: phrase('This asks for too many rows at once'),
          code: 'too_big',
        },
      ]
    : []
}
