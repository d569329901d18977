// Where code that serves a request reaches the database with no rule.

import ts from 'typescript'

import { API_CODE, type App, type Source } from '../app'
import { descendants } from '../code'
import { scopesOf } from '../scopes'
import { chainOf } from '../syntax'
import { importsOf, resolveImport } from '../upgrade/imports'

export const MARK = 'Unguarded:'

const ENTRIES = /^api\/src\/(services|functions|directives|graphql)\//

/** The kit's own mechanisms, which are meant to be given `db`. */
const MECHANISMS = [
  'withAccess',
  'createLogin',
  'createMail',
  'useSavedOnce',
  'isReady',
]

export interface BareUse {
  file: string
  line: number
  text: string
  isMarked: boolean
}

const ancestorsOf = (node: ts.Node): ts.Node[] =>
  node.parent && !ts.isSourceFile(node.parent)
    ? [node, ...ancestorsOf(node.parent)]
    : [node]

const isMarked = (node: ts.Node): boolean => {
  const { text } = node.getSourceFile()
  return ancestorsOf(node).some((each) =>
    ts
      .getLeadingCommentRanges(text, each.pos)
      ?.some(({ pos, end }) =>
        /\w/.test(text.slice(pos, end).split(MARK)[1] ?? '')
      )
  )
}

const isHarmless = (use: ts.Node): boolean => {
  const above = ancestorsOf(use).slice(1)
  const holder = above.find(
    (each) =>
      !ts.isPropertyAccessExpression(each) &&
      !ts.isObjectLiteralElement(each) &&
      !ts.isObjectLiteralExpression(each)
  )
  const isGiven =
    holder &&
    ts.isCallExpression(holder) &&
    MECHANISMS.includes(chainOf(holder.expression).at(-1) ?? '')
  // It runs before there is a caller.
  const findsCaller = (each: ts.Node): boolean =>
    (ts.isVariableDeclaration(each) || ts.isFunctionDeclaration(each)) &&
    each.name?.getText() === 'getCurrentUser'
  return (
    Boolean(isGiven) ||
    above.some((each) => ts.isTypeNode(each) || findsCaller(each))
  )
}

const usesIn = (
  source: Source,
  isDb: (module: string) => boolean
): ts.Node[] => {
  const { file, usesOf } = scopesOf(source)
  const namesDb = (node?: ts.Node): boolean =>
    Boolean(node && ts.isStringLiteralLike(node) && isDb(node.text))
  const isClient = ({
    name,
    propertyName = name,
  }: ts.ImportSpecifier | ts.ExportSpecifier): boolean =>
    ['db', 'default'].includes(propertyName.text)

  return descendants(file).flatMap((node): ts.Node[] => {
    if (ts.isImportDeclaration(node) && namesDb(node.moduleSpecifier)) {
      const { name, namedBindings: named } = node.importClause ?? {}
      const names =
        named && ts.isNamedImports(named)
          ? named.elements.filter(isClient)
          : named
            ? [named]
            : []
      return [
        ...(name ? [name] : []),
        ...names.map((each) => each.name),
      ].flatMap(usesOf)
    }
    if (ts.isExportDeclaration(node) && namesDb(node.moduleSpecifier)) {
      const { exportClause: named } = node
      return !named ||
        !ts.isNamedExports(named) ||
        named.elements.some(isClient)
        ? [node]
        : []
    }
    const isLoaded = ts.isCallExpression(node) && namesDb(node.arguments[0])
    const isMade =
      ts.isNewExpression(node) &&
      chainOf(node.expression).at(-1) === 'PrismaClient'
    return isLoaded || isMade ? [node] : []
  })
}

/** In services, functions and directives, and in all that those import. A job's own file is left out. */
export const bareUsesIn = (app: App): BareUse[] => {
  const sources = new Map(
    app.sources('api/src', API_CODE).map((source) => [source.file, source])
  )
  const files = new Set(sources.keys())
  const client = app.find('api/src/lib/db')
  const serving = new Set([...files].filter((file) => ENTRIES.test(file)))
  for (const file of serving) {
    for (const other of importsOf(file, sources.get(file)?.text ?? '', files))
      if (other !== client && !other.startsWith('api/src/jobs/'))
        serving.add(other)
  }

  return [...serving].sort().flatMap((file) => {
    const source = sources.get(file) as Source
    return usesIn(
      source,
      (module) => resolveImport(file, module, files) === client
    )
      .filter((use) => !isHarmless(use))
      .map((use) => {
        const { line } = use
          .getSourceFile()
          .getLineAndCharacterOfPosition(use.getStart())
        return {
          file,
          line: line + 1,
          text: source.text.split('\n')[line].trim(),
          isMarked: isMarked(use),
        }
      })
  })
}
