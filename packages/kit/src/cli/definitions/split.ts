// A service that describes its model to `recordsOf`, as a model's file and a service that only names it.

import path from 'node:path'

import ts from 'typescript'

import type { App, Source } from '../app'
import {
  descendants,
  formatted,
  moduleOf,
  spliced,
  withImports,
  withoutUnusedImports,
  apiModule,
  type Splice,
} from '../code'
import { scopesOf, isAssigned } from '../scopes'
import { callsOf, isExported } from '../syntax'

import { definitionFileOf, definitionNameOf, exporting, tableIn } from './files'

/** What the scaffold wrote where there was nothing to do. Such a hook would have every row read. */
const IDLE = [
  /^ *\/\/ Your own code goes here, or into afterSave.*\n/m,
  /^ *before(Create|Update): \(values\) => values,?\r?\n/gm,
]

/** The calls of `recordsOf` that have options. */
export const describingIn = (source?: Source | ts.Node): ts.CallExpression[] =>
  callsOf(source, 'recordsOf').filter((call) => call.arguments.length > 1)

const namesIn = (statement: ts.Statement): ts.Identifier[] =>
  (ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.map(({ name }) => name)
    : [
        ts.getNameOfDeclaration(statement as ts.DeclarationStatement) ?? [],
      ].flat()
  )
    .flatMap(descendants)
    .filter(ts.isIdentifier)

const isWithin = (node: ts.Node, outer: ts.Node): boolean =>
  node.pos >= outer.pos && node.end <= outer.end

/** The service's own declarations that the options need, and their names that the rest of it needs too. */
const neededBy = (source: Source, table: string) => {
  const { file, usesOf } = scopesOf(source)
  const call = describingIn(file).find(
    (each) => tableIn(each) === table
  ) as ts.CallExpression
  const own = file.statements.filter((each) => !ts.isImportDeclaration(each))
  const moving = new Set<ts.Node>([call.arguments[1]])
  for (const node of moving)
    for (const statement of own)
      if (
        namesIn(statement)
          .flatMap(usesOf)
          .some((use) => isWithin(use, node))
      )
        moving.add(statement)

  const statements = own.filter((each) => moving.has(each))
  const isMoving = (use: ts.Node) =>
    [...moving].some((each) => isWithin(use, each))
  // The nearest first, since that is the one to name.
  const names = ([...moving].slice(1) as ts.Statement[]).flatMap(namesIn)
  const shared = names.filter((name) => !usesOf(name).every(isMoving))
  const stuck = names.find(
    (name) =>
      name.text === table ||
      isExported(name.parent as ts.Declaration) ||
      statements.some((each) => isWithin(call, each) && isWithin(name, each)) ||
      usesOf(name).some((use) => isAssigned(use) && !isMoving(use))
  )
  return { file, call, statements, shared, stuck }
}

/** An import of the service, as a file in another folder writes it. */
const importFrom = (
  service: Source,
  statement: ts.ImportDeclaration
): string => {
  const from = moduleOf(statement)
  const place = path.posix.join(path.posix.dirname(service.file), from)
  const own = from.startsWith('.') ? place.replace(/^api\//, '') : from
  // An empty line stays before a group, but a path from src joins the others.
  const gap =
    own === from && /\n\s*\n/.test(statement.getFullText()) ? '\n' : ''
  return `\n${gap}import ${statement.importClause?.getText()} from '${own}'`
}

/** Gives both files, or the reason why that takes a person. */
export const splitService = async (
  app: App,
  source: Source,
  table: string
): Promise<{ service: Source; model: Source } | string> => {
  const { file, call, statements, shared, stuck } = neededBy(source, table)
  const [name, options] = call.arguments
  if (stuck)
    return `its options use ${stuck.text}, which has to stay in the service`
  if (!ts.isSourceFile(call.parent.parent.parent.parent))
    return 'it does not call recordsOf in a constant of its own'

  const records = apiModule(app, 'src/lib/records')
  const imports = file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ importClause }) => importClause)
    .map((each) => importFrom(source, each))
  const helpers = statements.map((statement) => {
    const isShared = namesIn(statement).some((each) => shared.includes(each))
    const comments = source.text.slice(statement.pos, statement.getStart())
    return `${comments}${isShared ? 'export ' : ''}${statement.getText()}`
  })
  const own = IDLE.reduce(
    (text, idle) => text.replace(idle, ''),
    options.getText()
  )
  const definition = exporting(
    table,
    `defineRecords(${name.getText()}, ${own})`
  )
  const model = {
    file: definitionFileOf(app, table),
    text: `${imports.join('')}${helpers.join('')}\n\n${definition}\n`,
  }

  const cuts: Splice[] = [
    { start: name.end, end: call.end - 1, text: '' },
    ...statements.map(({ pos: start, end }) => ({ start, end, text: '' })),
  ]
  const from = apiModule(app, `src/lib/models/${definitionNameOf(table)}`)
  const tidied = async (draft: Source, wanted: Record<string, string[]>) => {
    const text = withoutUnusedImports({
      ...draft,
      text: withImports(draft, wanted),
    })
    return { ...draft, text: await formatted(app, { ...draft, text }) }
  }
  return {
    model: await tidied(model, { [records]: ['defineRecords'] }),
    service: await tidied(
      { ...source, text: spliced(source.text, cuts) },
      shared.length > 0 ? { [from]: shared.map(({ text }) => text) } : {}
    ),
  }
}
