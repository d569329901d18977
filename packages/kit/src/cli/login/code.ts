// The app's login files, turned from Member to another model. Each is edited, so that its owner's changes stay.

import { inspect } from 'node:util'

import { Kind, print } from 'graphql'
import ts from 'typescript'

import {
  columnOf,
  lowerFirst,
  type Datamodel,
  type Model,
} from '../../datamodel'
import { propertiesOf } from '../../rules/unknown'
import { ACCESS_FOLDER } from '../access/files'
import type { App, Source } from '../app'
import type { Changes } from '../changes'
import {
  cutIn,
  cutOf,
  formatted,
  spliced,
  withoutUnusedImports,
  type Splice,
} from '../code'
import { MODELS_FOLDER } from '../definitions/files'
import { fieldNameOf, graphQLNodesIn, placeOf } from '../sdl'
import { chainOf, nodesIn, stringsIn, valuesOf } from '../syntax'

import { withNameParts } from './names'
import { activeFilterOf, defaultRowsOf, nameColumnsOf } from './ownColumns'

/** Each has a file and an export that are named after the model. */
const FOLDERS = [ACCESS_FOLDER, MODELS_FOLDER]
const NAMED = FOLDERS.map((folder) => `${folder}/member.ts`)

const FILES = [
  ...NAMED,
  'api/src/lib/auth.ts',
  'api/src/lib/common/models/member.ts',
  'api/src/lib/members/createMember.ts',
  'api/src/lib/members/login.ts',
  'api/src/graphql/members.sdl.ts',
  'api/src/services/members/members.ts',
  'api/test/members.ts',
  'scripts/seeds/demo.ts',
  'web/src/components/Member/ProfileCell/ProfileCell.tsx',
  'web/src/pages/SignupPage/SignupPage.tsx',
]

/** Member's profile has these, and the model may not. */
const PROFILE = ['phone', 'website']

const keyOf = (node: ts.Node): string | undefined =>
  ts.isPropertyAssignment(node) || ts.isPropertySignature(node)
    ? node.name.getText()
    : undefined

const isIn = (node: ts.Node, key: string): boolean =>
  Boolean(ts.findAncestor(node.parent, (each) => keyOf(each) === key))

const isDeclaration = (node: ts.Node): boolean =>
  ts.findAncestor(node, ts.isCallExpression)?.expression.getText() ===
  'declareDifferences'

const sourceOf = (value: object): string => inspect(value, { depth: null })

const editsFor = (model: Model, datamodel: Datamodel) => {
  const optionalNames = nameColumnsOf(model).filter(
    (name) => !columnOf(model, name)?.isRequired
  )
  const active = activeFilterOf(model)
  const defaultRows = defaultRowsOf(model, datamodel).map(
    ({ relation, where, create }) =>
      `, ${relation.name}: ${sourceOf({ connectOrCreate: { where, create } })}`
  )
  const table = lowerFirst(model.name)
  const isNumbered = columnOf(model, 'id')?.type === 'Int'
  const lacking = PROFILE.filter(
    (name) =>
      columnOf(model, name)?.type !== 'String' ||
      columnOf(model, name)?.isRequired
  )
  const typeOf = (name: string): string =>
    `${columnOf(model, name)?.type ?? 'String'}${columnOf(model, name)?.isRequired ? '!' : ''}`

  const inGraphQL = (source: Source): Splice[] =>
    graphQLNodesIn(source).flatMap((node) => {
      const name = fieldNameOf(node) ?? ''
      if (lacking.includes(name)) return cutIn(source.text, placeOf(node))
      if (node.kind === Kind.NAME && node.value === 'Member')
        // The model's own name is left for its scaffold.
        return { ...placeOf(node), text: 'OwnProfile' }
      return node.kind === Kind.FIELD_DEFINITION &&
        ['id', 'email', 'name'].includes(name) &&
        print(node.type) === 'String!'
        ? { ...placeOf(node.type), text: typeOf(name) }
        : []
    })

  /** What a node becomes, if it has to change. An empty text cuts it. */
  const textFor = (node: ts.Node, file: string): string | undefined => {
    const { parent } = node
    const text =
      ts.isIdentifier(node) || ts.isStringLiteral(node) ? node.text : undefined
    if (lacking.includes(keyOf(node) ?? '')) return ''
    // The tests' people have their names as keys, which this model's may not take.
    if (keyOf(node) === 'id' && isIn(node, 'data') && !isIn(node, 'sessions'))
      return ''
    const isEmail =
      (ts.isShorthandPropertyAssignment(node)
        ? node.name.text
        : keyOf(node)) === 'email'
    if (isEmail && keyOf(parent.parent) === 'data' && defaultRows.length > 0)
      return node.getText() + defaultRows.join('')
    if (
      ts.isJsxSelfClosingElement(node) &&
      valuesOf(node, 'name')
        .flatMap(stringsIn)
        .some((name) => lacking.includes(name))
    )
      return ''

    if (ts.isStringLiteral(node)) {
      if (text === 'Member')
        return isDeclaration(parent) && optionalNames.length > 0
          ? `'${model.name}', unlikeColumn: { ${optionalNames.map((name) => `${name}: 'Rows from before sign-up may have none'`)} }`
          : `'${model.name}'`
      if (text === 'self' && keyOf(parent) === 'read')
        return "['self', { role: 'admin' }]"
      if (text === 'member')
        return keyOf(parent) === 'model'
          ? `'${table}', tables: { sessions: 'loginSession', roles: 'loginRole' }${Object.keys(active).length > 0 ? `, active: ${sourceOf(active)}` : ''}`
          : `'${table}'`
      return isNumbered && text === 'string' && ts.isBinaryExpression(parent)
        ? "'number'"
        : undefined
    }
    if (node.kind === ts.SyntaxKind.StringKeyword) {
      if (keyOf(parent) === 'email' && !columnOf(model, 'email')?.isRequired)
        return 'string | null'
      return isNumbered && ['id', 'memberId'].includes(keyOf(parent) ?? '')
        ? 'number'
        : undefined
    }
    if (
      ts.isPropertyAccessExpression(node) &&
      node.getText() === 'profile.email' &&
      !columnOf(model, 'email')?.isRequired
    )
      return 'String(profile.email)'
    if (!ts.isIdentifier(node)) return undefined

    const isName = propertiesOf(parent).name === node
    const chain = isName ? chainOf(parent).join('.') : ''
    if (text === 'Member' || text === 'MemberWhereInput')
      return text.replace('Member', model.name)
    if (chain === 'db.member' || (NAMED.includes(file) && text === 'member'))
      return table
    if (text === 'memberId' && isName) return `${table}Id`
    if (
      chain === 'member.roles' ||
      (isName && text === 'roles' && isIn(parent, 'select'))
    )
      return 'loginRoles'
    return isName && text === 'sessions' && isIn(parent, 'data')
      ? 'loginSessions'
      : undefined
  }

  return (source: Source): Splice[] => {
    const splices: Splice[] = []
    for (const node of nodesIn(source)) {
      const text = textFor(node, source.file)
      const isInside = splices.some(
        ({ start, end = start }) => start <= node.getStart() && node.end <= end
      )
      if (text !== undefined && !isInside)
        splices.push(
          text ? { start: node.getStart(), end: node.end, text } : cutOf(node)
        )
    }
    return [...splices, ...inGraphQL(source)]
  }
}

export const loginFileChanges = async (
  app: App,
  model: Model,
  datamodel: Datamodel
): Promise<Changes> => {
  const changes: Changes = new Map()
  const edit = editsFor(model, datamodel)
  const names = nameColumnsOf(model)
  const table = lowerFirst(model.name)
  for (const source of FILES.flatMap((file) => app.source(file) ?? [])) {
    const file = NAMED.includes(source.file)
      ? source.file.replace(/member\.ts$/, `${table}.ts`)
      : source.file
    // One that is there has its owner's hooks.
    if (
      file !== source.file &&
      file.startsWith(MODELS_FOLDER) &&
      app.has(file)
    ) {
      changes.set(source.file, undefined)
      continue
    }
    const named = {
      file: source.file,
      text: spliced(
        source.text,
        names.length > 1 ? withNameParts(source, model, names) : []
      ),
    }
    const text = withoutUnusedImports({
      file,
      text: spliced(named.text, edit(named)),
    })
    changes
      .set(source.file, undefined)
      .set(file, await formatted(app, { file, text }))
  }

  for (const index of FOLDERS.map((each) => `${each}/index.ts`).filter(
    app.has
  )) {
    const lines = (app.read(index) ?? '')
      .replace(/\bmember\b/g, table)
      .split('\n')
    changes.set(index, `${[...new Set(lines)].filter(Boolean).join('\n')}\n`)
  }
  return changes
}
