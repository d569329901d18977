import path from 'node:path'

import ts from 'typescript'

import { ENDINGS, type App } from '../app'

/** Where an import points, from the app's root. Undefined for a package. */
const placeOf = (file: string, name: string): string | undefined => {
  if (name.startsWith('.'))
    return path.posix.join(path.posix.dirname(file), name)
  if (name.startsWith('api/')) return name
  const side = file.startsWith('web/') ? 'web' : 'api'
  return ['src/', 'test/'].some((alias) => name.startsWith(alias))
    ? `${side}/${name}`.replace('web/src/lib/common', 'api/src/lib/common')
    : undefined
}

/** The one of `files` that an import in `file` names. An ESM app writes .js for a .ts. */
export const resolveImport = (
  file: string,
  name: string,
  files: Set<string>
): string | undefined => {
  const place = placeOf(file, name)
  return [
    place,
    ...ENDINGS.map((end) => place?.replace(/\.js$/, '') + end),
  ].find((each) => each && files.has(each))
}

/** Those of `files` that a file imports, if it has this text. */
export const importsOf = (
  file: string,
  text: string,
  files: Set<string>
): string[] =>
  /\.[cm]?[jt]sx?$/.test(file)
    ? ts
        .preProcessFile(text, true, true)
        .importedFiles.flatMap(
          ({ fileName }) => resolveImport(file, fileName, files) ?? []
        )
    : []

/** The app's code, wherever a release has had some. */
export const codeIn = (app: App): string[] =>
  [
    'api/src',
    'api/test',
    'web/src',
    'web/test',
    'web/config',
    'scripts',
    'tests',
  ]
    .flatMap((folder) => app.sources(folder, /\.[cm]?[jt]sx?$/))
    .map(({ file }) => file)
