// Edits to the app's own files. Where one is not safe, it is printed instead.

import ts from 'typescript'

import { CommandError } from '../../shell/command'
import type { App, Source } from '../app'
import type { Changes } from '../changes'
import {
  apiModule,
  descendants,
  formatted,
  importSplices,
  parse,
  spliced,
  type Splice,
} from '../code'
import { namesPackage, uses } from '../syntax'

const PLUGIN = 'useFieldErrors({ schemas, logger, bounded: false })'
const INLINE = "server: { deps: { inline: ['heartwood-kit'] } },"

const propertyOf = (object: ts.ObjectLiteralExpression, name: string) =>
  object.properties.find((each) => each.name?.getText() === name)

const pluginSplice = (file: ts.SourceFile): Splice | undefined => {
  const call = descendants(file)
    .filter(ts.isCallExpression)
    .find(({ expression }) => expression.getText() === 'createGraphQLHandler')
  const options = call?.arguments[0]
  const names = descendants(file).filter(ts.isIdentifier)
  const isFree = !names.some(({ text }) => text === 'schemas')
  const hasLogger = names.some(
    ({ text, parent }) => text === 'logger' && ts.isImportSpecifier(parent)
  )
  if (
    !options ||
    !ts.isObjectLiteralExpression(options) ||
    !isFree ||
    !hasLogger
  )
    return undefined
  // A spread may bring plugins of its own.
  if (options.properties.some(ts.isSpreadAssignment)) return undefined

  const plugins = propertyOf(options, 'extraPlugins')
  if (!plugins)
    return {
      start: options.getStart() + 1,
      text: `\nextraPlugins: [${PLUGIN}],`,
    }
  const list = ts.isPropertyAssignment(plugins) && plugins.initializer
  return list && ts.isArrayLiteralExpression(list)
    ? { start: list.getStart() + 1, text: `${PLUGIN}, ` }
    : undefined
}

/** Vitest must process the kit itself, for its CSS and for the mocked login to reach it. */
const inlineSplice = (source: Source): Splice | undefined => {
  const test = descendants(parse(source))
    .filter(ts.isPropertyAssignment)
    .find(({ name }) => name.getText() === 'test')?.initializer
  return test &&
    ts.isObjectLiteralExpression(test) &&
    !propertyOf(test, 'server')
    ? { start: test.getStart() + 1, text: `\n${INLINE}` }
    : undefined
}

/** Prisma 7's types come through the app's db file. This is the import of its client, unless the file passes that module on. */
const clientModuleOf = (
  db: Source
): Pick<ts.ImportDeclaration, 'moduleSpecifier' | 'end'> | undefined => {
  const { statements } = parse(db)
  const imports = statements.filter(ts.isImportDeclaration)
  const own = imports.find((each) => uses(each, 'PrismaClient'))
  const isPassedOn = statements
    .filter(ts.isExportDeclaration)
    .some(
      (each) =>
        !each.exportClause &&
        each.moduleSpecifier?.getText() === own?.moduleSpecifier.getText()
    )
  return own && !isPassedOn
    ? {
        moduleSpecifier: own.moduleSpecifier,
        end: imports[imports.length - 1].end,
      }
    : undefined
}

/** Prisma's SQLite adapter can lose a write that is made during another request's transaction. */
const lockSplices = (app: App, db: Source): Splice[] => {
  if (
    !namesPackage(db, '@prisma/adapter-better-sqlite3') ||
    uses(db, 'withSqliteLock')
  )
    return []
  const file = parse(db)
  const line = `import { withSqliteLock } from '${app.entry('server')}'`
  const adapters = descendants(file)
    .filter(ts.isNewExpression)
    .filter(({ expression }) => /BetterSqlite3$/i.test(expression.getText()))
  if (adapters.length === 0)
    throw new CommandError(
      `Prisma's SQLite adapter can lose a write that is made during another request's transaction. Wrap it, in ${db.file}, and run this again. Nothing was changed.\n  ${line}\n  adapter: withSqliteLock(<your adapter>),`
    )
  return [
    ...importSplices(file, [line]),
    ...adapters.map((each) => ({
      start: each.getStart(),
      end: each.end,
      text: `withSqliteLock(${each.getText()})`,
    })),
  ]
}

export const hookUps = async (
  app: App
): Promise<{ changes: Changes; notes: string[] }> => {
  const changes: Changes = new Map()
  const notes: string[] = []
  const open = (name: string): Source | undefined => {
    const file = app.find(name)
    return file ? { file, text: app.read(file) as string } : undefined
  }
  const edit = async ({ file, text }: Source, splices: Splice[]) =>
    changes.set(
      file,
      await formatted(app, { file, text: spliced(text, splices) })
    )

  const handler =
    open('api/src/functions/graphql') ??
    open('api/src/functions/graphql/graphql')
  if (!uses(handler, 'useFieldErrors')) {
    const imports = [
      `import * as schemas from '${apiModule(app, 'src/lib/common/zod')}'`,
      `import { useFieldErrors } from '${apiModule(app, 'src/lib/zodValidation')}'`,
    ]
    const splice = handler && pluginSplice(parse(handler))
    if (splice)
      await edit(handler, [splice, ...importSplices(parse(handler), imports)])
    else
      notes.push(
        `Add the plugin to createGraphQLHandler:\n  ${imports.join('\n  ')}\n  extraPlugins: [${PLUGIN}],`
      )
    notes.push(
      'A variable of the wrong type now gets an error on its field, with HTTP 200 as any other refusal has. GraphQL gave 400.'
    )
  }

  for (const name of app.esm ? ['api/vitest.config', 'web/vite.config'] : []) {
    const config = open(name)
    if (!config || namesPackage(config, 'heartwood-kit')) continue
    const splice = inlineSplice(config)
    if (splice) await edit(config, [splice])
    else notes.push(`Add to the test options of ${config.file}:\n  ${INLINE}`)
  }

  const flat = ['js', 'mjs', 'cjs', 'ts']
    .map((end) => `eslint.config.${end}`)
    .find(app.has)
  if (flat && !namesPackage(app.source(flat), 'heartwood-kit')) {
    notes.push(
      `To keep common pure, add to ${flat}:\n  import { pureCommon } from 'heartwood-kit/eslint'\n  ...pureCommon,`
    )
  }

  const db = open('api/src/lib/db')
  const client = app.cedar && db && clientModuleOf(db)
  const splices = [
    ...(db ? lockSplices(app, db) : []),
    ...(client
      ? [
          {
            start: client.end,
            text: `\n\nexport * from ${client.moduleSpecifier.getText()}`,
          },
        ]
      : []),
  ]
  if (db && splices.length > 0) await edit(db, splices)
  return { changes, notes }
}
