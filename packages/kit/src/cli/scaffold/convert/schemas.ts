// A schema for an input that exists. It takes all that the SDL takes, and changes no value.

import {
  Kind,
  type DefinitionNode,
  type InputValueDefinitionNode,
  type TypeNode,
} from 'graphql'

import {
  columnOf,
  lowerFirst,
  needsValue,
  type Column,
  type Datamodel,
  type Model,
} from '../../../datamodel'
import { humanize } from '../../../rules'
import { graphQLEnum, inputFields, nameOf } from '../../drift/againstGraphQL'
import { pascal } from '../names'
import { columnType, native, quote } from '../plan/columnTypes'
import { block } from '../render/block'

import type { Check } from './ownChecks'

/** By scalar: its rule, and the type of column that this fits. */
const SCALARS: Record<string, [string, string] | undefined> = {
  String: ['z.string()', 'String'],
  ID: ['z.string()', 'String'],
  Int: ['z.int()', 'Int'],
  Float: ['z.number()', 'Float'],
  Boolean: ['z.boolean()', 'Boolean'],
  DateTime: ['z.date()', 'DateTime'],
  Date: ['z.date()', 'DateTime'],
  Time: ['z.date()', 'DateTime'],
  // GraphQL gives either, by its size.
  BigInt: ['z.union([z.bigint(), z.number()])', 'BigInt'],
}

/** `CreatePostInput` has `postSchema`, and `AddTagInput` has `addTagSchema`. Beside the first, `PostInput` has `postInputSchema`. */
export const schemaNameOf = (
  type: string,
  { model, definitions }: Pick<Project, 'model' | 'definitions'>
): string => {
  const short = type.replace(/Input$/, '')
  if (type === `Create${pascal(model.name)}Input`)
    return `${lowerFirst(pascal(model.name))}Schema`
  const isTaken = [`Create${short}Input`, short].some(
    (other) => other !== type && inputFields(definitions, other).length > 0
  )
  return `${lowerFirst(isTaken ? type : short)}${isTaken && short === type ? 'Input' : ''}Schema`
}

export const isRequired = ({
  type,
  defaultValue,
}: InputValueDefinitionNode): boolean =>
  type.kind === Kind.NON_NULL_TYPE && !defaultValue

export interface Facts {
  /** The checks of the service's own `validate` calls. */
  checksOf: (field: string) => Check[]
  isStoredAsGiven: (field: string) => boolean
}

interface Project {
  definitions: DefinitionNode[]
  datamodel: Datamodel
  model: Model
}

/** What the column holds at most, as the database counts it. */
const limitOf = (column: Column | undefined, label: string): Check[] => {
  const [most] = (column && native(column, /Char$/)) ?? []
  const message = quote(`${label} must be at most ${most} characters`)
  return most
    ? [
        {
          on: 'text',
          source: `.refine((text) => [...text.trimEnd()].length <= ${most}, ${message})`,
        },
      ]
    : []
}

const ruleOf = (
  type: TypeNode,
  scope: { definitions: DefinitionNode[]; path: string[]; checks?: Check[] }
): string => {
  const { definitions, path, checks = [] } = scope
  const inner = type.kind === Kind.NON_NULL_TYPE ? type.type : type
  const name = nameOf(inner)
  const [fields, values] = [
    inputFields(definitions, name),
    graphQLEnum(definitions, name),
  ]
  const [scalar] = SCALARS[name] ?? []
  const on =
    scalar === 'z.string()'
      ? 'text'
      : /^z\.(int|number)/.test(scalar ?? '') && 'number'

  const rule =
    (inner.kind === Kind.LIST_TYPE &&
      `z.array(${ruleOf(inner.type, { definitions, path })})`) ||
    (fields.length > 0 &&
      !path.includes(name) &&
      objectOf(fields, { definitions, path: [...path, name] })) ||
    (values.length > 0 && `z.enum(${quote(values)})`) ||
    (scalar &&
      scalar +
        checks
          .flatMap((check) => (check.on === on ? check.source : []))
          .join('')) ||
    // JSON, a file, a scalar of the app's own, or an input inside itself.
    (inner === type
      ? 'z.unknown()'
      : 'z.unknown().refine((value) => value != null)')
  return inner === type ? `${rule}.nullish()` : rule
}

const objectOf = (
  fields: InputValueDefinitionNode[],
  scope: { definitions: DefinitionNode[]; path: string[] },
  checksOf?: (field: string) => Check[]
): string => {
  const rules = fields.map((node) => {
    const rule = ruleOf(node.type, {
      ...scope,
      checks: checksOf?.(node.name.value),
    })
    const hasDefault =
      node.type.kind === Kind.NON_NULL_TYPE && node.defaultValue
    return `${node.name.value}: ${rule}${hasDefault ? '.optional()' : ''}`
  })
  return `z.looseObject(${block(rules)})`
}

/** Where the input is not as the model's columns are, which is for the service to bridge. */
const differencesOf = (
  type: string,
  { definitions, datamodel, model }: Project
): string[] => {
  const fields = inputFields(definitions, type)
  const isCreate = type === `Create${pascal(model.name)}Input`
  const columnFor = ({ name }: InputValueDefinitionNode): Column | undefined =>
    [columnOf(model, name.value)].find((column) => column?.kind !== 'object')
  const isUnlike = (node: InputValueDefinitionNode): boolean => {
    const column = columnFor(node)
    const name = nameOf(node.type)
    const values = datamodel.enums.find(
      (each) => each.name === column?.type
    )?.values
    const fits = values
      ? String(values.map((each) => each.name).sort()) ===
        String(graphQLEnum(definitions, name).sort())
      : SCALARS[name]?.[1] === column?.type ||
        (column?.type === 'Json' && name.startsWith('JSON'))
    const isList = JSON.stringify(node.type).includes(Kind.LIST_TYPE)
    return (
      Boolean(column) &&
      (!fits ||
        column?.isList !== isList ||
        column?.isRequired !== isRequired(node))
    )
  }
  const reasons = (key: string, names: string[], reason: string): string[] =>
    names.length > 0
      ? [`${key}: ${block(names.map((name) => `${name}: '${reason}'`))}`]
      : []
  const named = (fits: (node: InputValueDefinitionNode) => boolean): string[] =>
    fields.filter(fits).map(({ name }) => name.value)
  const unsupplied = model.fields.filter(
    (each) =>
      isCreate && needsValue(each) && !named(() => true).includes(each.name)
  )

  return [
    ...(model.name === pascal(model.name)
      ? []
      : [`model: ${quote(model.name)}`]),
    ...reasons(
      'notStored',
      named((node) => !columnFor(node)),
      'The service handles it'
    ),
    ...reasons(
      'setByServer',
      unsupplied.map(({ name }) => name),
      'The service sets it'
    ),
    ...reasons('unlikeColumn', named(isUnlike), 'As the SDL has it'),
  ]
}

/** The source text of one input's schema, and the stricter rules that its fields' names suggest. */
export const schemaFor = (
  type: string,
  project: Project,
  facts: Facts
): { text: string; offers: string[] } => {
  const { definitions, datamodel, model } = project
  const fields = inputFields(definitions, type)
  const name = schemaNameOf(type, project)
  const checksOf = (field: string): Check[] => [
    ...facts.checksOf(field),
    ...(facts.isStoredAsGiven(field)
      ? limitOf(columnOf(model, field), humanize(field))
      : []),
  ]
  // The drift check holds these two against the model.
  const differences = ['Create', 'Update'].some(
    (verb) => type === `${verb}${pascal(model.name)}Input`
  )
    ? differencesOf(type, project)
    : []

  const offers = fields.flatMap((node) => {
    const column = columnOf(model, node.name.value)
    const label = quote(humanize(node.name.value))
    const rule =
      column?.type === 'String' &&
      nameOf(node.type) === 'String' &&
      columnType(column, { label, datamodel })?.rule
    if (!rule || !/^(email|url|phone)\(/.test(rule)) return []
    return `${node.name.value}: ${isRequired(node) ? rule : `optional(${rule})`},`.replaceAll(
      '"',
      "'"
    )
  })
  return {
    offers,
    text: [
      `export const ${name} = ${objectOf(fields, { definitions, path: [type] }, checksOf)}`,
      ...(differences.length > 0
        ? [`declareDifferences(${name}, ${block(differences)})`]
        : []),
    ].join('\n\n'),
  }
}
