import {
  Kind,
  parse,
  print,
  visit,
  type ASTNode,
  type DefinitionNode,
} from 'graphql'
import ts from 'typescript'

import { remembered } from '../rules/remembered'
import { CommandError } from '../shell/command'

import type { App, Source } from './app'
import { nodesIn } from './syntax'

export const readSdlSources = (app: App): Source[] =>
  app.sources('api/src/graphql', /\.sdl\.[jt]s$/)

/** A template's text at its place in the file, with blanks for the rest. An interpolated fragment is read where it is defined. */
const bodyOf = (template: ts.TemplateLiteral): string => {
  const parts = ts.isTemplateExpression(template)
    ? [template.head, ...template.templateSpans.map(({ literal }) => literal)]
    : [template]
  return parts.reduce(
    (body, part) =>
      body.padEnd(part.getStart() + 1) +
      String(part.rawText).replaceAll('\\`', ' `'),
    ''
  )
}

/** The GraphQL definitions in a file's gql tags. Their `loc` is their place in the file. */
export const definitionsIn = (source: Source): DefinitionNode[] =>
  nodesIn(source)
    .filter(ts.isTaggedTemplateExpression)
    .filter(({ tag }) => tag.getText() === 'gql')
    .sort((a, b) => a.pos - b.pos)
    .flatMap(({ template }) => {
      try {
        return parse(bodyOf(template)).definitions
      } catch (error) {
        throw new CommandError(`${source.file}: ${(error as Error).message}`)
      }
    })

export const graphQLNodesIn = (source: Source): ASTNode[] => {
  const nodes: ASTNode[] = []
  for (const definition of definitionsIn(source))
    visit(definition, { enter: (node) => void nodes.push(node) })
  return nodes
}

/** Of a field of a type, of an input or of a query. */
export const fieldNameOf = (node: ASTNode): string | undefined =>
  node.kind === Kind.FIELD ||
  node.kind === Kind.FIELD_DEFINITION ||
  node.kind === Kind.INPUT_VALUE_DEFINITION
    ? node.name.value
    : undefined

export const placeOf = ({ loc }: ASTNode): { start: number; end: number } => ({
  start: loc?.start ?? 0,
  end: loc?.end ?? 0,
})

const queriesOf = remembered((app: App) =>
  readSdlSources(app)
    .flatMap(definitionsIn)
    .flatMap(
      (each) =>
        (each.kind === Kind.OBJECT_TYPE_DEFINITION &&
          each.name.value === 'Query' &&
          each.fields) ||
        []
    )
)

/** As they are written. Undefined if the app has no such query. */
export const directivesOfQuery = (app: App, name: string): string | undefined =>
  queriesOf(app)
    .find((field) => field.name.value === name)
    ?.directives?.map((each) => print(each))
    .join(' ')
