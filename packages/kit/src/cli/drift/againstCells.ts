import path from 'node:path'

import {
  Kind,
  type DefinitionNode,
  type FieldDefinitionNode,
  type FieldNode,
  type SelectionSetNode,
} from 'graphql'
import ts from 'typescript'

import { propertiesOf } from '../../rules/unknown'
import type { Source } from '../app'
import { definitionsIn } from '../sdl'
import {
  calls,
  callsOf,
  chainOf,
  hasKey,
  nodesIn,
  uses,
  valuesOf,
} from '../syntax'

import { nameOf } from './againstGraphQL'
import { fieldsOf, rowOf, type Finding, type Schema } from './fields'

/** The fields of an object type, from all the SDL files. */
export const outputFields = (
  definitions: DefinitionNode[],
  name: string
): FieldDefinitionNode[] =>
  definitions.flatMap((each) =>
    (each.kind === Kind.OBJECT_TYPE_DEFINITION ||
      each.kind === Kind.OBJECT_TYPE_EXTENSION) &&
    each.name.value === name
      ? (each.fields ?? [])
      : []
  )

interface Project {
  definitions: DefinitionNode[]
  schemas: Record<string, unknown>
  web: Source[]
}

interface Graph {
  definitions: DefinitionNode[]
  /** The web side's operations and fragments. */
  documents: DefinitionNode[]
}

const selected = (
  set: SelectionSetNode | undefined,
  graph: Graph
): FieldNode[] =>
  (set?.selections ?? []).flatMap((each) => {
    if (each.kind === Kind.FIELD) return each
    const fragment =
      each.kind === Kind.INLINE_FRAGMENT
        ? each
        : graph.documents.find(
            (other) =>
              other.kind === Kind.FRAGMENT_DEFINITION &&
              other.name.value === each.name.value
          )
    return selected(
      propertiesOf<{ selectionSet: SelectionSetNode }>(fragment).selectionSet,
      graph
    )
  })

/** The paths of the schema's fields that `type` offers and `node` does not select. */
const unselected = (
  schema: Schema,
  { type, node }: { type: string; node: FieldNode },
  graph: Graph
): string[] =>
  fieldsOf(schema).flatMap((field) => {
    const offered = outputFields(graph.definitions, type).find(
      ({ name }) => name.value === field.name
    )
    if (!offered) return []
    const child = selected(node.selectionSet, graph).find(
      ({ alias, name }) => (alias ?? name).value === field.name
    )
    if (!child) return field.name
    const rule = field.kind === 'list' ? rowOf(field).rule : field.rule
    return unselected(
      rule,
      { type: nameOf(offered.type), node: child },
      graph
    ).map((path) => `${field.name}.${path}`)
  })

/** The selected fields that their types do not have. */
const unknownIn = (
  type: string,
  set: SelectionSetNode | undefined,
  graph: Graph
): string[] => {
  const offered = outputFields(graph.definitions, type)
  // A type of the framework's own, or a union.
  if (offered.length === 0) return []
  return selected(set, graph).flatMap(({ name: { value }, selectionSet }) => {
    const field = offered.find(({ name }) => name.value === value)
    if (field) return unknownIn(nameOf(field.type), selectionSet, graph)
    return /^(__|redwood$|cedar$)/.test(value) ? [] : `${type}.${value}`
  })
}

/** What the web side asks for, and the graph lacks. */
export const unknownSelections = ({ definitions, web }: Project): Finding[] => {
  const graph = { definitions, documents: web.flatMap(definitionsIn) }
  const roots = {
    query: 'Query',
    mutation: 'Mutation',
    subscription: 'Subscription',
  }
  return web.flatMap((source) =>
    definitionsIn(source)
      .flatMap((each) =>
        each.kind === Kind.OPERATION_DEFINITION
          ? unknownIn(roots[each.operation], each.selectionSet, graph)
          : []
      )
      .map((where) => ({
        where,
        problem: `${source.file} selects it, but the SDL does not have it`,
        fix: 'remove it from the query or its fragment, or add it to the type',
      }))
  )
}

const elementsIn = (source?: Source): ts.JsxOpeningLikeElement[] =>
  nodesIn(source).filter(ts.isJsxOpeningLikeElement)

/** The form that a Cell fills: its own, or that of a component that it names. */
const formIn = (cell: Source, web: Source[]): Source | undefined => {
  if (calls(cell, 'useZodForm')) return cell
  const names = [
    ...elementsIn(cell)
      .filter(({ attributes }) =>
        attributes.properties.some(
          (each) => each.name?.getText() === 'defaultValues'
        )
      )
      .map(({ tagName }) => tagName),
    ...valuesOf(cell, 'form').flatMap(nodesIn),
    ...callsOf(cell, 'recordOf').flatMap((call) => call.arguments[1] ?? []),
  ].flatMap(chainOf)
  return names
    .map((name) =>
      web.find(
        ({ file }) => path.parse(file).name === name && file.endsWith('x')
      )
    )
    .find(Boolean)
}

/** Whether a form has a control for a field, by its name or as one of all. */
const shows = (form: Source | undefined, field: string): boolean =>
  elementsIn(form).some(
    (element) =>
      ['Fields', 'ModelFields'].includes(element.tagName.getText()) &&
      !hasKey(element, 'only')
  ) ||
  ['name', 'only']
    .flatMap((attribute) => valuesOf(form, attribute))
    .flatMap(nodesIn)
    .some(
      (node) =>
        (ts.isStringLiteralLike(node) || ts.isTemplateHead(node)) &&
        node.text.split('.')[0] === field
    )

/** The fields that an edit Cell's form shows, but its query does not load. */
export const againstCells = ({
  definitions,
  schemas,
  web,
}: Project): Finding[] => {
  const graph = { definitions, documents: web.flatMap(definitionsIn) }

  return web
    .filter(({ file }) => /Cell\.[jt]sx$/.test(file))
    .flatMap((cell) => {
      const form = formIn(cell, web)
      const [call] = callsOf(form, 'useZodForm')
      const schema = schemas[call?.arguments[0]?.getText() ?? '']
      const isShown = (field: string): boolean =>
        shows(form, field.split('.')[0])
      if (!schema) return []

      const roots = definitionsIn(cell).flatMap((each) =>
        each.kind === Kind.OPERATION_DEFINITION && each.operation === 'query'
          ? selected(each.selectionSet, graph)
          : []
      )
      const isRow = ({ alias, name }: FieldNode): boolean =>
        alias?.value === 'row' ||
        valuesOf(cell, 'defaultValues').some((value) =>
          uses(value, (alias ?? name).value)
        )

      return roots.filter(isRow).flatMap((node) => {
        const query = outputFields(definitions, 'Query').find(
          ({ name }) => name.value === node.name.value
        )
        const type = query ? nameOf(query.type) : ''
        return unselected(schema as Schema, { type, node }, graph)
          .filter(isShown)
          .map((path) => ({
            where: `${type}.${path}`,
            problem: `it is on the form, but ${cell.file} does not load it`,
            fix: 'add it to the Cell’s query',
          }))
      })
    })
}
