import {
  Kind,
  print,
  type DefinitionNode,
  type InputValueDefinitionNode,
  type TypeNode,
} from 'graphql'

import {
  enumMismatch,
  fieldsOf,
  rowOf,
  TYPES,
  type Finding,
  type Schema,
  type SchemaField,
} from './fields'

export interface Scope {
  definitions: DefinitionNode[]
  schemaName: string
  /** `Model`, or `Model.path` inside a nested input. */
  where: string
}

export const nameOf = (type: TypeNode): string =>
  type.kind === Kind.NAMED_TYPE ? type.name.value : nameOf(type.type)

const named = (definitions: DefinitionNode[], name: string) =>
  definitions.filter((each) => 'name' in each && each.name?.value === name)

export const inputFields = (
  definitions: DefinitionNode[],
  name: string
): InputValueDefinitionNode[] =>
  named(definitions, name).flatMap((each) =>
    each.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION ||
    each.kind === Kind.INPUT_OBJECT_TYPE_EXTENSION
      ? (each.fields ?? [])
      : []
  )

export const graphQLEnum = (
  definitions: DefinitionNode[],
  name: string
): string[] => [
  ...new Set(
    named(definitions, name).flatMap((each) =>
      each.kind === Kind.ENUM_TYPE_DEFINITION
        ? (each.values ?? []).map(({ name }) => name.value)
        : []
    )
  ),
]

const compareType = (
  field: SchemaField,
  type: TypeNode,
  scope: Scope & { owner: string }
): Finding[] => {
  if (type.kind === Kind.NON_NULL_TYPE)
    return compareType(field, type.type, scope)
  const { definitions, where, owner, schemaName } = scope
  const fix = `change ${owner}.${field.name} or the rule in ${schemaName}, so that they agree`
  const name = nameOf(type)
  const wrong = [
    {
      where,
      problem: `${owner} has ${print(type)}, which does not fit the ${field.kind} rule`,
      fix,
    },
  ]

  if (field.kind === 'unknown') return []
  if (type.kind === Kind.LIST_TYPE) {
    return field.kind === 'list'
      ? compareType(rowOf(field), type.type, scope)
      : wrong
  }

  const fields = inputFields(definitions, name)
  if (fields.length > 0) {
    return field.kind === 'group'
      ? againstGraphQL(field.rule, { name, fields }, scope)
      : wrong
  }

  const values = graphQLEnum(definitions, name)
  if (values.length > 0) {
    const detail = enumMismatch(field, values)
    return detail
      ? [{ where, problem: `against GraphQL's enum ${name}, ${detail}`, fix }]
      : []
  }
  return TYPES[field.kind]?.graphql.includes(name) ? [] : wrong
}

/** Where a schema and the GraphQL input that it validates disagree. */
export const againstGraphQL = (
  schema: Schema,
  input: { name: string; fields: readonly InputValueDefinitionNode[] },
  scope: Scope
): Finding[] => {
  const { schemaName } = scope
  const fields = fieldsOf(schema)

  const stripped = input.fields
    .map(({ name }) => name.value)
    .filter((name) => !fields.some((field) => field.name === name))
    .map((name) => ({
      where: `${scope.where}.${name}`,
      problem: `${input.name} accepts it, but ${schemaName} would silently strip it`,
      fix: `add a rule for it to the schema, or remove it from ${input.name}`,
    }))

  const ofFields = fields.flatMap((field): Finding[] => {
    const where = `${scope.where}.${field.name}`
    const node = input.fields.find(({ name }) => name.value === field.name)
    if (!node) {
      const problem = `${schemaName} has this field, but ${input.name} does not accept it`
      return [
        {
          where,
          problem,
          fix: `add it to ${input.name}, or remove it from the schema`,
        },
      ]
    }

    const findings = compareType(field, node.type, {
      ...scope,
      where,
      owner: input.name,
    })
    const required = node.type.kind === Kind.NON_NULL_TYPE && !node.defaultValue
    if (required === field.required) return findings

    const [strict, lax] = required
      ? [input.name, schemaName]
      : [schemaName, input.name]
    return [
      ...findings,
      {
        where,
        problem: `it is required in ${strict}, but optional in ${lax}`,
        fix: `${required ? 'remove the' : 'add a'} "!" in ${input.name}, or change the rule`,
      },
    ]
  })

  return [...stripped, ...ofFields]
}
