import {
  Kind,
  print,
  type DefinitionNode,
  type FieldDefinitionNode,
} from 'graphql'
import ts from 'typescript'

import type { Column, Model } from '../../datamodel'
import type { Source } from '../app'
import {
  calls,
  exportOf,
  hasKey,
  nodesIn,
  stringsIn,
  uses,
  valuesOf,
} from '../syntax'

import { outputFields } from './againstCells'
import { inputFields, nameOf } from './againstGraphQL'
import type { Finding } from './fields'

/** The scalars that can carry a column out. A Json column can take any shape. */
const CARRIERS: Record<string, string[] | undefined> = {
  String: ['String', 'ID'],
  Int: ['Int', 'ID', 'Float', 'BigInt', 'String'],
  Float: ['Float'],
  Decimal: ['Float', 'String'],
  BigInt: ['BigInt', 'String', 'ID'],
  Boolean: ['Boolean'],
  DateTime: ['DateTime', 'Date', 'Time', 'String'],
}
const SCALARS = new Set(Object.values(CARRIERS).flat())

interface Project {
  definitions: DefinitionNode[]
  services: Source[]
  models?: Source[]
}

/** Whether a service gives this field a value of its own. It goes by the name alone. */
const isResolved = (name: string, { services }: Project): boolean =>
  [
    'myActions',
    'partialLists',
    'rowVersion',
    'hiddenColumns',
    'lockedColumns',
    'frozenBecause',
  ].includes(name) ||
  services.some(
    (service) =>
      hasKey(service, name) ||
      // `recordsOf` gives a compound key as text, and each `input` that it is told of.
      (['recordsOf', 'defineRecords'].some((each) => calls(service, each)) &&
        (/^id$|Key$/.test(name) ||
          valuesOf(service, 'input').flatMap(stringsIn).includes(name)))
  )

/** Whether a service has the type's name in one of its own, as in `createTicket`. */
const isAbout = (service: Source, type: string): boolean =>
  nodesIn(service).some(
    (node) =>
      (ts.isIdentifier(node) || ts.isStringLiteral(node)) &&
      node.text.toLowerCase().includes(type.toLowerCase())
  )

const mismatch = (
  { type }: FieldDefinitionNode,
  column: Column,
  isHidden: boolean
): string | undefined => {
  const name = nameOf(type)
  if (!column.isRequired && type.kind === Kind.NON_NULL_TYPE)
    return 'is optional'
  if (isHidden && type.kind === Kind.NON_NULL_TYPE)
    return 'is hidden from some by its rule'
  const carriers = column.kind === 'enum' ? ['String'] : CARRIERS[column.type]
  const isWrong = carriers && SCALARS.has(name) && !carriers.includes(name)
  return isWrong || (carriers && print(type).includes('[') !== column.isList)
    ? `is ${column.type}${column.isList ? '[]' : ''}`
    : undefined
}

/** Where a GraphQL type promises what its model's rows cannot give, or lacks a field that is edited. */
export const againstOutput = (
  {
    type,
    model,
    edited,
    hidden,
  }: { type: string; model: Model; edited: string[]; hidden: string[] },
  project: Project
): Finding[] => {
  const fields = outputFields(project.definitions, type)
  const columnOf = (name: string) =>
    model.fields.find((each) => each.name === name)
  const own = {
    ...project,
    services: [...project.services, ...(project.models ?? [])].filter((each) =>
      isAbout(each, type)
    ),
  }

  const wrong = fields.flatMap((field) => {
    const name = field.name.value
    const column = columnOf(name)
    const reason = column
      ? column.kind !== 'object' &&
        mismatch(field, column, hidden.includes(name))
      : 'does not exist'
    const hasResolver = column
      ? own.services.some((each) => hasKey(exportOf(each, type), name))
      : isResolved(name, own)
    if (!reason || hasResolver) return []
    return {
      where: `${type}.${name}`,
      problem: `the GraphQL type has ${print(field.type)}, but the column ${reason}`,
      fix: `change type ${type} in the SDL, or give the field a resolver`,
    }
  })

  const missing = edited
    .filter(
      (name) =>
        fields.length > 0 &&
        columnOf(name) &&
        !fields.some((field) => field.name.value === name)
    )
    .map((name) => ({
      where: `${type}.${name}`,
      problem:
        'it can be edited, but the GraphQL type lacks it, so no page can load it',
      fix: `add it to type ${type}, or declare it under unlikeColumn`,
    }))
  return [...wrong, ...missing]
}

/** For an input that no schema stands behind yet: its fields that Prisma would refuse. */
export const strayInputs = (
  { input, model }: { input: string; model: Model },
  project: Project
): Finding[] =>
  inputFields(project.definitions, input)
    .map(({ name }) => name.value)
    .filter((name) => !model.fields.some((column) => column.name === name))
    .filter(
      (name) =>
        !project.services.some(
          (each) => uses(each, name) || stringsIn(each).includes(name)
        )
    )
    .map((name) => ({
      where: `${model.name}.${name}`,
      problem: `${input} accepts it, but the model has no such column`,
      fix: `give it its column's name in ${input}, or remove it`,
    }))
