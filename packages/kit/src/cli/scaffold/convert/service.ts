// Puts the validation of one argument into the service that serves its mutation.

import ts from 'typescript'

import { upperFirst } from '../../../datamodel'
import { API_CODE, type App, type Source } from '../../app'
import type { Changes } from '../../changes'
import { apiModule, formatted, spliced, withImports } from '../../code'
import { findResolver, isOnlyChecked } from '../../drift/traceInput'
import { exportersOf } from '../../served'
import { calls, nodesIn, uses } from '../../syntax'

import type { Door } from './mutations'
import { guardsOf, resolverIn, validationSplices } from './resolver'

/** The served one first, and each as this run has left it so far, since a file may have several models. */
export const servicesOf = (
  app: App,
  changes: Changes,
  { mutation }: Door
): Source[] =>
  exportersOf(
    app.sources('api/src/services', API_CODE).map(({ file, text }) => ({
      file,
      text: String(changes.get(file) ?? text),
    })),
    mutation
  )

/** The files on the server that call a resolver as a function. */
const callersOf = (app: App, mutation: string): string[] =>
  ['api/src', 'scripts']
    .flatMap((folder) => app.sources(folder, API_CODE))
    .filter((source) => calls(source, mutation))
    .map(({ file }) => file)

const freeName = (code: Source | ts.Node, name: string, other = name): string =>
  [name, other].find((each) => !uses(code, each)) ?? freeName(code, `${other}2`)

/** What a file calls an export that it has imported, or else a name that is free for it. */
const importOf = (
  source: Source,
  { name, from }: { name: string; from: string }
) => {
  const own = nodesIn(source)
    .filter(ts.isImportSpecifier)
    .find(
      (each) =>
        (each.propertyName ?? each.name).text === name &&
        each.parent.parent.parent.moduleSpecifier.getText().slice(1, -1) ===
          from
    )
  const local =
    own?.name.text ?? freeName(source, name, `shared${upperFirst(name)}`)
  return {
    local,
    from,
    specifier: local === name ? name : `${name} as ${local}`,
  }
}

interface Job {
  door: Door
  table: string
  /** The input's schema, and whether common has it. */
  name: string
  isExported: boolean
}

export const validateDoor = async (
  app: App,
  changes: Changes,
  { door, table, name, isExported }: Job
): Promise<string[]> => {
  const { mutation, argument, type, wrapping } = door
  const [source, ...others] = servicesOf(app, changes, door)
  const clashes = others.map(
    ({ file }) =>
      `${mutation} is also in ${file}, which stays as it is: only that of ${source.file} is served.`
  )
  const trace = source && findResolver([source], mutation)
  const traced = typeof trace === 'function' ? trace(argument) : undefined
  if (
    traced &&
    traced.schemas.length > 0 &&
    (traced.rawUses.length === 0 || traced.schemas.includes(name))
  )
    return clashes

  const resolver = source && isExported && resolverIn(source, door)
  if (!resolver) {
    return [
      `${mutation}${source ? ` in ${source.file}` : ''} cannot be edited safely. Validate its ${argument}, and use the result in its place:\n    const data = validateWithZod(${argument}, ${name}${wrapping})`,
      ...clashes,
    ]
  }

  const from = apiModule(app, 'src/lib/zodValidation')
  const schema = importOf(source, {
    name,
    from: apiModule(app, 'src/lib/common/zod'),
  })
  const [validate, explain] = ['validateWithZod', 'withFieldErrors'].map(
    (each) => importOf(source, { name: each, from })
  )
  const callers = callersOf(app, mutation)
  const splices = validationSplices(resolver, {
    argument,
    wrapping,
    schema: schema.local,
    names: {
      raw: freeName(resolver.body.parent, `raw${upperFirst(argument)}`),
      validate: validate.local,
      explain: explain.local,
    },
    isTypeScript: source.file.endsWith('.ts'),
    // A caller may be looking at Prisma's own error.
    table: callers.length === 0 ? table : undefined,
  })
  const explains = splices.some(({ text }) =>
    uses({ file: source.file, text }, explain.local)
  )
  const text = withImports(
    { ...source, text: spliced(source.text, splices) },
    {
      [schema.from]: [schema.specifier],
      [from]: [validate.specifier, ...(explains ? [explain.specifier] : [])],
    }
  )
  changes.set(source.file, await formatted(app, { ...source, text }))

  const guards: ts.Node[] = guardsOf(resolver)
  const comesLater = nodesIn(resolver.body).some(
    (node) =>
      ts.isExpressionStatement(node) &&
      !guards.includes(node) &&
      (isOnlyChecked(node) || calls(node, 'requireAuth')) &&
      node.parent === resolver.body
  )
  return [
    ...clashes,
    ...(comesLater
      ? [
          `In ${mutation} the schema now refuses first, before the checks that the resolver makes further down.`,
        ]
      : []),
    ...(explains
      ? [
          `What the database refuses in ${mutation}, such as a duplicate, is now an error on its field and no longer Prisma’s.`,
        ]
      : []),
    ...callers.map(
      (caller) =>
        `${caller} calls ${mutation} itself. It must now give the fields of ${type} as the SDL types them; any other key passes as it is.`
    ),
  ]
}
