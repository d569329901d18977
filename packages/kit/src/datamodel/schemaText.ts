// A client's own description of its models says nothing of keys, foreign keys or
// cascades, but it carries the schema's text. Prisma has validated that text, so
// this only has to find its way through it.

import memoize from 'lodash/memoize.js'

import type { Column, Datamodel, Model } from '.'

/** A word, a string or a mark, or all that stands in a pair of brackets. */
type Node = string | Node[]

const TOKEN =
  /"(?:\\.|[^"\\])*"|\/\/.*|\/\*[^]*?\*\/|@*[\p{L}\p{N}_.-]+|\n|\S/gu

const nodesOf = (schema: string): Node[] => {
  const open: Node[][] = [[]]
  for (const [token] of schema.matchAll(TOKEN)) {
    const current = open[open.length - 1]
    if ('([{'.includes(token)) {
      open.push([token])
      current.push(open[open.length - 1])
    } else if (')]}'.includes(token)) open.pop()
    else if (!token.startsWith('/')) current.push(token)
  }
  return open[0]
}

const split = (nodes: Node[], mark: string): Node[][] => {
  const parts: Node[][] = [[]]
  for (const node of nodes) {
    if (node === mark) parts.push([])
    else if (node !== '\n') parts[parts.length - 1].push(node)
  }
  return parts.filter((part) => part.length > 0)
}

/** An attribute's arguments by name. The one without a name goes by `first`. */
const argumentsOf = (
  line: Node[],
  attribute: string,
  first: string
): Record<string, Node | undefined> => {
  const list = line.includes(attribute) && line[line.indexOf(attribute) + 1]
  return Object.fromEntries(
    (Array.isArray(list) ? split(list.slice(1), ',') : []).map((each) =>
      each[1] === ':' ? [each[0], each[2]] : [first, each[0]]
    )
  )
}

const namesIn = (node: Node = []): string[] =>
  Array.isArray(node)
    ? split(node.slice(1), ',').map(([name]) => String(name))
    : [node]

const textIn = (node?: Node): string | undefined =>
  node === undefined ? undefined : String(node).slice(1, -1)

const isNativeType = (node: Node): boolean =>
  typeof node === 'string' && node.startsWith('@') && node.includes('.')

interface Block {
  kind: string
  name: string
  lines: Node[][]
}

const columnFrom = (line: Node[], own: Block, blocks: Block[]): Column => {
  const [name, type, mark] = line as [string, string, Node?]
  const other = blocks.find((each) => each.name === type)
  const isList = Array.isArray(mark)
  const relation = argumentsOf(line, '@relation', 'name')
  const [, native] =
    /^@\w+\.(\w+)$/.exec(String(line.findLast(isNativeType))) ?? []
  return {
    ...{ name, type, isList },
    kind: other ? (other.kind === 'enum' ? 'enum' : 'object') : 'scalar',
    dbName: textIn(argumentsOf(line, '@map', 'name').name) ?? null,
    isUpdatedAt: line.includes('@updatedAt'),
    isId: line.includes('@id'),
    isUnique: line.includes('@unique'),
    isRequired: mark !== '?',
    hasDefaultValue: line.includes('@default'),
    nativeType: native ? [native, []] : null,
    ...(other &&
      other.kind !== 'enum' && {
        relationName:
          textIn(relation.name) ?? [own.name, type].sort().join('To'),
        relationFromFields: namesIn(relation.fields),
        relationToFields: namesIn(relation.references),
        relationOnDelete: relation.onDelete as string | undefined,
      }),
  }
}

const attributeOf = ({ lines }: Block, attribute: string): string | null => {
  const line = lines.find(([start]) => start === attribute) ?? []
  return textIn(argumentsOf(line, attribute, 'name').name) ?? null
}

const enumFrom = ({ name, lines }: Block): Datamodel['enums'][number] => ({
  name,
  values: lines
    .filter(([start]) => !String(start).startsWith('@@'))
    .map((line) => ({
      name: String(line[0]),
      dbName: textIn(argumentsOf(line, '@map', 'name').name) ?? null,
    })),
})

const modelFrom = (block: Block, blocks: Block[]): Model => {
  const keys = (attribute: string) =>
    block.lines
      .filter(([start]) => start === attribute)
      .map((line) => argumentsOf(line, attribute, 'fields'))
      .map((key) => ({
        name: textIn(key.name) ?? null,
        fields: namesIn(key.fields),
      }))
  const uniques = keys('@@unique')
  return {
    name: block.name,
    dbName: attributeOf(block, '@@map'),
    schema: attributeOf(block, '@@schema'),
    isView: block.kind === 'view',
    fields: block.lines
      .filter(
        (line) =>
          !String(line[0]).startsWith('@@') &&
          !line.includes('@ignore') &&
          line[1] !== 'Unsupported'
      )
      .map((line) => columnFrom(line, block, blocks)),
    primaryKey: keys('@@id')[0] ?? null,
    uniqueIndexes: uniques,
    uniqueFields: uniques.map(({ fields }) => fields),
  }
}

/** The models that a client can query, with their keys and relations. */
export const datamodelIn = (schema: string): Datamodel => {
  const blocks = nodesOf(schema)
    .filter((node) => node !== '\n')
    .flatMap((node, index, all): Block[] =>
      Array.isArray(node)
        ? [
            {
              kind: String(all[index - 2]),
              name: String(all[index - 1]),
              lines: split(node.slice(1), '\n'),
            },
          ]
        : []
    )
    .filter(({ kind }) => ['model', 'view', 'enum'].includes(kind))
  return {
    enums: blocks.filter(({ kind }) => kind === 'enum').map(enumFrom),
    models: blocks
      .filter(({ kind }) => kind !== 'enum')
      .filter(({ lines }) => !lines.some(([start]) => start === '@@ignore'))
      .map((block) => modelFrom(block, blocks)),
  }
}

const parsed = memoize(datamodelIn)

/** The models of the schema that a Prisma client was generated from, if it says. */
export const carriedBy = (client: unknown): Datamodel | undefined => {
  const { _engineConfig: config } = (client ?? {}) as {
    _engineConfig?: { inlineSchema?: string }
  }
  return config?.inlineSchema ? parsed(config.inlineSchema) : undefined
}

export const datamodelOf = (client: object): Datamodel => {
  const datamodel = carriedBy(client)
  if (datamodel) return datamodel
  throw new TypeError(
    'This Prisma client does not carry its schema, which access rules need.'
  )
}
