// What the compiler would say of some changes that it does not say today.

import path from 'node:path'

import countBy from 'lodash/countBy'
import ts from 'typescript'

import type { App } from './app'
import type { Changes } from './changes'

/** In JavaScript, only the errors about names count: unknown, doubled, constant, or used too early. */
const ABOUT_NAMES = [
  2300, 2304, 2305, 2308, 2395, 2440, 2448, 2451, 2552, 2588, 2724,
]

const SIDES = ['api', 'web']

const errorsIn = (
  app: App,
  side: string,
  { files, changes }: { files: string[]; changes: Changes }
): ts.Diagnostic[][] => {
  const config = ['tsconfig.json', 'jsconfig.json']
    .map((name) => `${side}/${name}`)
    .find(app.has)
  const { config: json = {} } = config
    ? ts.readConfigFile(app.at(config), ts.sys.readFile)
    : {}
  const { options: own, fileNames } = ts.parseJsonConfigFileContent(
    json,
    ts.sys,
    app.at(side)
  )
  const options = {
    ...own,
    allowJs: true,
    checkJs: true,
    noEmit: true,
    skipLibCheck: true,
    maxNodeModuleJsDepth: 0,
  }
  const disk = ts.createCompilerHost(options)
  // The two programs share what has not changed.
  const parsed = new Map<string, ts.SourceFile | undefined>()

  return [new Map() as Changes, changes].map((overlay) => {
    const nameOf = (file: string): string =>
      path
        .relative(app.root, file)
        .split(path.sep)
        .join('/')
        .replace('web/src/lib/common/', 'api/src/lib/common/')
    const isNewFolder = (folder: string): boolean =>
      [...overlay.keys()].some((file) =>
        file.startsWith(`${path.posix.dirname(nameOf(`${folder}/any`))}/`)
      )
    const program = ts.createProgram({
      options,
      rootNames: [
        ...files.map(app.at),
        ...fileNames.filter(
          (file) => file.endsWith('.d.ts') && !file.includes('mirror')
        ),
      ],
      host: {
        ...disk,
        fileExists: (file) =>
          overlay.has(nameOf(file)) || disk.fileExists(file),
        directoryExists: (folder) =>
          ts.sys.directoryExists(folder) || isNewFolder(folder),
        getSourceFile(file, version) {
          if (overlay.has(nameOf(file)))
            return ts.createSourceFile(
              file,
              String(overlay.get(nameOf(file))),
              version
            )
          if (!parsed.has(file))
            parsed.set(file, disk.getSourceFile(file, version))
          return parsed.get(file)
        },
      },
    })
    return files.flatMap((file) => {
      const source = program.getSourceFile(app.at(file))
      const named = source ? program.getSemanticDiagnostics(source) : []
      return [
        ...(source ? program.getSyntacticDiagnostics(source) : []),
        ...named.filter(
          ({ code }) => /\.tsx?$/.test(file) || ABOUT_NAMES.includes(code)
        ),
      ]
    })
  })
}

/** A line for each error of a kind that a file has more of after `changes` than before. */
export const newErrorsFrom = (app: App, changes: Changes): string[] =>
  SIDES.flatMap((side) => {
    const files = [...changes.keys()].filter(
      (file) =>
        file.startsWith(`${side}/src/`) && changes.get(file) !== undefined
    )
    if (files.length === 0) return []
    const kindOf = ({ file, code }: ts.Diagnostic): string =>
      `${file?.fileName} ${code}`
    const [before, after] = errorsIn(app, side, { files, changes })
    const [had, has] = [countBy(before, kindOf), countBy(after, kindOf)]
    return after
      .filter((error) => has[kindOf(error)] > (had[kindOf(error)] ?? 0))
      .map(
        ({ file, messageText }) =>
          `${path.relative(app.root, file?.fileName ?? '')}: ${ts.flattenDiagnosticMessageText(messageText, ' ').slice(0, 300)}`
      )
  })
