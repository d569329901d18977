// The one reader of Prisma schemas. Prisma's own is tied to one version, and is no part of a production install.

import memoize from 'lodash/memoize.js'

import {
  argumentsOf,
  blocksIn,
  namesIn,
  split,
  textIn,
  type Block,
  type Node,
} from './syntax'

import type { Column, Datamodel, Model } from '.'

/** A default as Prisma describes it. Of a function, such as `now()`, only the name counts. */
const defaultFrom = (nodes: Node[], type: string): unknown => {
  const [first, call] = nodes
  if (Array.isArray(first))
    return split(first.slice(1), ',').map((each) => defaultFrom(each, type))
  if (call) return { name: first }
  if (first.startsWith('"')) return textIn(nodes)
  if (type === 'Boolean') return first === 'true'
  return ['Int', 'Float', 'Decimal'].includes(type) ? Number(first) : first
}

const nativeTypeIn = (line: Node[]): Column['nativeType'] => {
  const at = line.findIndex(
    (node) => typeof node === 'string' && /^@\w+\./.test(node)
  )
  if (at < 0) return null
  const args = line[at + 1]
  return [
    String(line[at]).split('.')[1],
    Array.isArray(args) ? namesIn([args]) : [],
  ]
}

const mappedName = (line: Node[], attribute = '@map'): string | null =>
  textIn(argumentsOf(line, attribute, 'name').name) ?? null

const columnFrom = (line: Node[], own: Block, blocks: Block[]): Column => {
  const [name, type, mark] = line as [string, string, Node?]
  const other = blocks.find((each) => each.name === type)
  const relation = argumentsOf(line, '@relation', 'name')
  const { value } = argumentsOf(line, '@default', 'value')
  return {
    name,
    type,
    kind: other ? (other.kind === 'enum' ? 'enum' : 'object') : 'scalar',
    dbName: mappedName(line),
    nativeType: nativeTypeIn(line),
    isList: Array.isArray(mark),
    isId: line.includes('@id'),
    isUnique: line.includes('@unique'),
    isRequired: mark !== '?',
    isUpdatedAt: line.includes('@updatedAt'),
    hasDefaultValue: Boolean(value),
    ...(value && { default: defaultFrom(value, type) }),
    ...(other &&
      other.kind !== 'enum' && {
        relationName:
          textIn(relation.name) ?? [own.name, type].sort().join('To'),
        relationFromFields: namesIn(relation.fields),
        relationToFields: namesIn(relation.references),
        relationOnDelete: relation.onDelete?.[0] as string | undefined,
      }),
  }
}

const linesWith = ({ lines }: Block, attribute: string): Node[][] =>
  lines.filter(([start]) => start === attribute)

const membersOf = ({ lines }: Block): Node[][] =>
  lines.filter(([start]) => !String(start).startsWith('@@'))

const keysOf = (block: Block, attribute: string) =>
  linesWith(block, attribute)
    .map((line) => argumentsOf(line, attribute, 'fields'))
    .map((key) => ({
      name: textIn(key.name) ?? null,
      fields: namesIn(key.fields),
    }))

const isUnseen = (line: Node[]): boolean =>
  line.includes('@ignore') || line[1] === 'Unsupported'

const modelFrom = (block: Block, blocks: Block[]): Model => {
  const uniques = keysOf(block, '@@unique')
  const [dbName, schema] = ['@@map', '@@schema'].map((attribute) =>
    mappedName(linesWith(block, attribute)[0] ?? [], attribute)
  )
  return {
    name: block.name,
    dbName,
    schema,
    documentation: block.documentation,
    isView: block.kind === 'view',
    fields: membersOf(block)
      .filter((line) => !isUnseen(line))
      .map((line) => columnFrom(line, block, blocks)),
    unseen: membersOf(block)
      .filter(isUnseen)
      .map(([name]) => String(name)),
    primaryKey: keysOf(block, '@@id')[0] ?? null,
    uniqueIndexes: uniques,
    uniqueFields: uniques.map(({ fields }) => fields),
    indexes: keysOf(block, '@@index').map(({ fields }) => fields),
  }
}

/** The models that a client can query, with their keys and relations. */
export const datamodelIn = (schema: string): Datamodel => {
  const all = blocksIn(schema)
  const ofKind = (...kinds: string[]) =>
    all.filter(({ kind }) => kinds.includes(kind))
  const [provider] = ofKind('datasource').flatMap((block) =>
    linesWith(block, 'provider')
  )
  const types = ofKind('model', 'view', 'enum')
  return {
    provider: textIn(provider?.slice(2)) ?? 'sqlite',
    enums: ofKind('enum').map((block) => ({
      name: block.name,
      values: membersOf(block).map((line) => ({
        name: String(line[0]),
        dbName: mappedName(line),
      })),
    })),
    models: ofKind('model', 'view')
      .filter((block) => linesWith(block, '@@ignore').length === 0)
      .map((block) => modelFrom(block, types)),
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
