// Source text, as the app writes it.

import path from 'node:path'

import attempt from 'lodash/attempt'
import ts from 'typescript'

import { thrown } from '../rules/unknown'

import type { App, Source } from './app'

export const parse = ({ file, text }: Source): ts.SourceFile =>
  ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true)

export const descendants = (node: ts.Node): ts.Node[] => {
  const all = [node]
  for (const each of all) ts.forEachChild(each, (child) => void all.push(child))
  return all
}

export interface Splice {
  start: number
  end?: number
  text: string
}

export const spliced = (text: string, splices: Splice[]): string =>
  [...splices]
    .sort((a, b) => b.start - a.start)
    .reduce(
      (result, { start, end = start, text }) =>
        result.slice(0, start) + text + result.slice(end),
      text
    )

/** Cuts a stretch of text, and its lines if it has them to itself. */
export const cutIn = (
  text: string,
  { start, end }: { start: number; end: number }
): Splice => {
  const lineStart = text.lastIndexOf('\n', start) + 1
  const nextLine = text.indexOf('\n', end) + 1 || text.length
  return (text.slice(lineStart, start) + text.slice(end, nextLine)).trim()
    ? { start, end, text: '' }
    : { start: lineStart, end: nextLine, text: '' }
}

/** Cuts a node with the comma after it. */
export const cutOf = (node: ts.Node): Splice => {
  const { text } = node.getSourceFile()
  const end = node.end + (text[node.end] === ',' ? 1 : 0)
  return cutIn(text, { start: node.getStart(), end })
}

/** The module that a statement imports or exports from, or else "". */
export const moduleOf = (node: ts.Node): string =>
  (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) &&
  node.moduleSpecifier &&
  ts.isStringLiteral(node.moduleSpecifier)
    ? node.moduleSpecifier.text
    : ''

/** Adds import lines of the app's own modules, where the framework's lint rule wants them. */
export const importSplices = (
  file: ts.SourceFile,
  lines: string[]
): Splice[] => {
  const imports = file.statements.filter(ts.isImportDeclaration)
  const own = imports.filter((each) => /^src\/[^*]+$/.test(moduleOf(each)))

  return lines
    .map((line) => {
      const [added] = parse({ file: file.fileName, text: line }).statements
      const next = own.find((each) => moduleOf(each) > moduleOf(added))
      if (next) return { start: next.getStart(), text: `${line}\n` }
      const last = own.at(-1) ?? imports.at(-1)
      return last
        ? { start: last.end, text: `\n${line}` }
        : { start: 0, text: `${line}\n\n` }
    })
    .reverse()
}

/** Lets a template import all that it might need. */
export const withoutUnusedImports = ({ file, text }: Source): string => {
  const fileName = `/${file}`
  const service = ts.createLanguageService({
    getCompilationSettings: () => ({
      noLib: true,
      noResolve: true,
      allowJs: true,
      jsx: ts.JsxEmit.ReactJSX,
    }),
    getScriptFileNames: () => [fileName],
    getScriptVersion: () => '0',
    getScriptSnapshot: () => ts.ScriptSnapshot.fromString(text),
    getCurrentDirectory: () => '/',
    getDefaultLibFileName: () => '',
    readFile: () => text,
    fileExists: (name) => name === fileName,
  })
  const [edits] = service.organizeImports(
    { type: 'file', fileName, mode: ts.OrganizeImportsMode.RemoveUnused },
    {},
    {}
  )
  return spliced(
    text,
    (edits?.textChanges ?? []).map(({ span, newText }) => ({
      start: span.start,
      end: span.start + span.length,
      text: newText,
    }))
  )
}

/** Sorts each run of one-line imports, whose order depends on the model's name. */
const withSortedImports = (text: string): string =>
  text.replace(/(^import .* from .*\n)+/gm, (run) => {
    const keyOf = (line: string): string =>
      line.split(' from ')[1].toLowerCase().replaceAll('/', '\0').slice(1, -1)
    return `${run
      .trimEnd()
      .split('\n')
      .sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1))
      .join('\n')}\n`
  })

/** Adds names to a file's imports, by module. */
export const withImports = (
  source: Source,
  wanted: Record<string, string[]>
): string =>
  Object.entries(wanted).reduce((text, [from, names]) => {
    const file = parse({ ...source, text })
    const own = descendants(file)
      .filter(ts.isNamedImports)
      .find(
        ({ parent }) => !parent.isTypeOnly && moduleOf(parent.parent) === from
      )
    const all = [
      ...new Set([
        ...(own?.elements.map((each) => each.getText()) ?? []),
        ...names,
      ]),
    ]
    const list = `{ ${all.sort((a, b) => a.localeCompare(b)).join(', ')} }`
    return spliced(
      text,
      own
        ? [{ start: own.getStart(), end: own.end, text: list }]
        : importSplices(file, [`import ${list} from '${from}'`])
    )
  }, source.text)

const refuseBadSyntax = ({ file, text }: Source): void => {
  const { diagnostics = [] } = ts.transpileModule(text, {
    fileName: file,
    reportDiagnostics: true,
    compilerOptions: {
      jsx: ts.JsxEmit.Preserve,
      target: ts.ScriptTarget.ESNext,
    },
  })
  if (diagnostics[0])
    throw new SyntaxError(
      ts.flattenDiagnosticMessageText(diagnostics[0].messageText, ' ')
    )
}

/** An app that has yet to be installed is formatted by the Prettier of the checkout that upgrades it. */
const prettierFor = (app: App): typeof import('prettier') | undefined =>
  [app.require, require]
    .map((load) => attempt(load, 'prettier'))
    .find((loaded) => !(loaded instanceof Error))

const warned = new Set<string>()

/**
 * By the app's own Prettier, with its config and plugins, or as much of that as works.
 * It throws only if the text does not parse.
 */
export const formatted = async (
  app: App,
  { file, text }: Source
): Promise<string> => {
  const prettier = prettierFor(app)
  if (!prettier) return text
  const filepath = app.at(file)
  let config: import('prettier').Options = {}
  try {
    config =
      (await prettier.resolveConfig(filepath, { editorconfig: true })) ?? {}
    // Prettier would look for them from the folder that the command runs in.
    const plugins = config.plugins?.map((each) =>
      typeof each === 'string' && !path.isAbsolute(each)
        ? app.require.resolve(each)
        : each
    )
    return await prettier.format(text, {
      ...config,
      ...(plugins && { plugins }),
      filepath,
    })
  } catch (error) {
    refuseBadSyntax({ file, text })
    const [reason] = String(thrown(error).message).split('\n')
    if (!warned.has(reason))
      console.warn(
        `The app’s Prettier has failed, so some files may need formatting: ${reason}`
      )
    warned.add(reason)
    return (async () =>
      prettier.format(text, { ...config, plugins: [], filepath }))().catch(
      () => text
    )
  }
}

/** An import of one of the API's own modules. An ESM app must name the file. */
export const apiModule = (app: App, name: string): string =>
  app.esm ? `${name}.js` : name

/** A file's name in the app's language. */
export const inLanguage = (app: App, file: string): string =>
  app.typescript ? file : file.replace(/\.ts(x?)$/, '.js$1')

// The compiler drops empty lines, but keeps comments.
const GAP = '// (an empty line)'

const withoutTypes = ({ file, text }: Source): string =>
  ts
    .transpileModule(text.replace(/^[ \t]*$/gm, GAP), {
      fileName: file,
      compilerOptions: {
        target: ts.ScriptTarget.ESNext,
        module: ts.ModuleKind.ESNext,
        jsx: ts.JsxEmit.Preserve,
      },
    })
    .outputText.replaceAll(GAP, '')

/** Prisma 7's types come through the app's own client. */
const withTypesFromDb = (source: Source): string => {
  const imports = parse(source).statements.filter(ts.isImportDeclaration)
  const types = imports.find(
    (each) =>
      moduleOf(each) === '@prisma/client' && each.importClause?.isTypeOnly
  )
  if (!types) return source.text
  const text = `import ${types.importClause?.getText()} from 'src/lib/db'`
  const db = imports.find((each) => moduleOf(each) === 'src/lib/db')
  return spliced(
    source.text,
    db
      ? [cutOf(types), { start: db.getStart(), text: `${text}\n` }]
      : [{ start: types.getStart(), end: types.end, text }]
  )
}

/** An ESM app's imports of its own modules name the file. */
const withFileNames = (app: App, source: Source): string => {
  const isKitAFolder =
    app.has('api/src/lib/common/kit/index.ts') &&
    !app.has('api/src/lib/common/kit.ts')
  return spliced(
    source.text,
    parse(source).statements.flatMap((each) => {
      const name = moduleOf(each)
      if (!/^(src|\.\.?)\//.test(name) || name.endsWith('.js')) return []
      const { moduleSpecifier } = each as ts.ImportDeclaration
      return {
        start: moduleSpecifier.end - 1,
        text: name === '../kit' && isKitAFolder ? '/index.js' : '.js',
      }
    })
  )
}

/** Text that was written for Redwood in TypeScript, in the app's framework and language. */
export const forApp = async (app: App, source: Source): Promise<Source> => {
  let text = withoutUnusedImports({
    ...source,
    text: withSortedImports(source.text),
  }).replaceAll('@redwoodjs/', `${app.scope}/`)
  if (app.cedar) text = withTypesFromDb({ ...source, text })
  if (app.esm && source.file.startsWith('api/'))
    text = withFileNames(app, { ...source, text })
  if (!app.typescript) text = withoutTypes({ ...source, text })
  const file = inLanguage(app, source.file)
  return { file, text: await formatted(app, { file, text }) }
}
