// The files of api/src/lib/models, and the two that load them.

import ts from 'typescript'

import type { App, Source } from '../app'
import type { Changes } from '../changes'
import { apiModule, formatted, inLanguage, spliced } from '../code'
import { isKeyword } from '../scaffold/names'
import { callsOf, stringsIn, valuesOf } from '../syntax'

export const MODELS_FOLDER = 'api/src/lib/models'

/** `table` is the model's property on `db`, here and below. */
export const definitionNameOf = (table: string): string =>
  table.replace(/^index$/, 'indexModel')

export const definitionFileOf = (app: App, table: string): string =>
  inLanguage(app, `${MODELS_FOLDER}/${definitionNameOf(table)}.ts`)

/** The model that a call of `recordsOf` or `defineRecords` is for. */
export const tableIn = (call: ts.CallExpression): string | undefined =>
  stringsIn(call.arguments[0])[0]

export const definedIn = (source?: Source): (string | undefined)[] =>
  callsOf(source, 'defineRecords').map(tableIn)

/** Source text that exports a value under a model's name. */
export const exporting = (table: string, value: string): string => {
  if (isKeyword(table))
    return `const own = ${value}\n\nexport { own as ${table} }`
  const excuse = table.includes('_')
    ? "// eslint-disable-next-line camelcase -- It is named as in Prisma's client\n"
    : ''
  return `${excuse}export const ${table} = ${value}`
}

/** The folder's index, with this model exported. */
export const indexWith = async (app: App, table: string): Promise<Changes> => {
  const file =
    app.find(MODELS_FOLDER) ?? inLanguage(app, `${MODELS_FOLDER}/index.ts`)
  const from = apiModule(app, `./${definitionNameOf(table)}`)
  const before = app.read(file) ?? ''
  if (stringsIn({ file, text: before }).includes(from)) return new Map()
  // ESLint would object to a name such as time_slot here too.
  const names = table.includes('_') ? '*' : `{ ${table} }`
  const lines = [
    ...before.split('\n'),
    `export ${names} from '${from}'`,
  ].filter((line) => line.trim() && !line.startsWith('export {}'))
  const isPlain = lines.every((line) => /^export .* from /.test(line))
  const text = `${(isPlain ? lines.sort() : lines).join('\n')}\n`
  return new Map([[file, await formatted(app, { file, text })]])
}

/** For the templates of the two files. */
export const foldersOf = ({ esm }: App) => ({
  rules: esm ? './access/index' : './access',
  models: esm ? './models/index' : './models',
})

const NAMES = [
  'defineRecords',
  'guardedDb',
  'recordsOf',
  'runAs',
  'runAsSystem',
]

/** What a src/lib/records that calls `withAccess` itself becomes as src/lib/withAccess. Undefined if it is written in another way. */
export const asWithAccess = (app: App, source: Source): string | undefined => {
  const [call, another] = callsOf(source, 'withAccess')
  const { parent } = call ?? {}
  if (another || !parent || !ts.isVariableDeclaration(parent)) return undefined
  if (!ts.isObjectBindingPattern(parent.name) || call.typeArguments)
    return undefined
  const own = parent.name.elements.map((each) => each.getText())
  const names = `{ ${[...new Set([...own, ...NAMES])].sort().join(', ')} }`
  const last = call.getSourceFile().statements.findLast(ts.isImportDeclaration)
  const models = apiModule(app, foldersOf(app).models)
  const client = valuesOf(call, 'db')[0]?.getText() ?? 'db'
  const types = [
    {
      start: last?.getStart() ?? 0,
      text: `import type * as models from '${models}'\n`,
    },
    { start: call.expression.end, text: `<typeof ${client}, typeof models>` },
  ]
  return spliced(source.text, [
    { start: parent.name.getStart(), end: parent.name.end, text: names },
    ...(app.typescript ? types : []),
  ])
}
