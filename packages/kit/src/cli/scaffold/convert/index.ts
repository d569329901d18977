// --schema-only: schemas for a model that has its own SDL and service, and validation in those.
// It goes by facts alone, so that a request which worked before works after, and stores the same.

import ts from 'typescript'

import { columnOf, lowerFirst, type Model } from '../../../datamodel'
import { humanize } from '../../../rules'
import { CommandError } from '../../../shell/command'
import { API_CODE, type App, type Source } from '../../app'
import type { Changes } from '../../changes'
import {
  apiModule,
  descendants,
  forApp,
  formatted,
  parse,
  spliced,
  withImports,
} from '../../code'
import { inputFields } from '../../drift/againstGraphQL'
import { findFunction } from '../../drift/traceInput'
import { definitionsIn, readSdlSources } from '../../sdl'
import { callsOf, chainOf, exportOf, uses } from '../../syntax'
import { addExport } from '../files/edits'
import { namesFor } from '../names'
import { isPrivilege, isSecret } from '../plan/sensitivity'
import { schemaTarget } from '../render/render'
import type { Schema } from '../settings'

import { mutationsOf, type Door } from './mutations'
import { ownChecksIn } from './ownChecks'
import { isStoredAsGiven, resolverIn, validationSplices } from './resolver'
import { schemaFor, schemaNameOf, type Facts } from './schemas'

const VALIDATORS = [
  'validateWithZod',
  'validateWithChecks',
  'safeValidateWithZod',
  'safeValidateWithChecks',
]

/** The files on the server that call a resolver as a function. */
const callersOf = (app: App, mutation: string): string[] =>
  ['api/src', 'scripts']
    .flatMap((folder) => app.sources(folder, API_CODE))
    .filter((source) =>
      descendants(parse(source)).some(
        (node) =>
          ts.isCallExpression(node) &&
          node.expression.getText().split('.').pop() === mutation
      )
    )
    .map(({ file }) => file)

/** Lays one model's changes over `changes`. Gives what there is to say, and its mutations' names. */
export const convert = async (
  app: App,
  changes: Changes,
  { model, schema, force }: { model: Model; schema: Schema; force: boolean }
): Promise<{ notices: string[]; mutations: string[] }> => {
  const project = {
    model,
    datamodel: schema.datamodel,
    definitions: readSdlSources(app).flatMap(definitionsIn),
  }
  const names = namesFor(model.name, schema.settingsOf(model).plural)
  const table = lowerFirst(model.name)
  const { doors, loose, names: mutations } = mutationsOf(model, project)
  if (doors.length === 0) {
    throw new CommandError(
      `No mutation of ${model.name} takes an input, such as Create${names.Name}Input. For a model with no API yet, leave out --schema-only.`
    )
  }

  /** As this run has left it so far, since a file may have several models. */
  const serviceOf = ({ mutation }: Door): Source | undefined =>
    app
      .sources('api/src/services', API_CODE)
      .map(({ file, text }) => ({
        file,
        text: String(changes.get(file) ?? text),
      }))
      .find((source) => findFunction(parse(source), mutation))

  const factsOf = (type: string): Facts => {
    const [door, another] = doors.filter((each) => each.type === type)
    const source = another ? undefined : serviceOf(door)
    const resolver = source && resolverIn(parse(source), door)
    if (!resolver) return { checksOf: () => [], isStoredAsGiven: () => false }
    const checks = ownChecksIn(resolver.body, {
      variable: resolver.binding.name.getText(),
      labelOf: humanize,
    })
    return {
      checksOf: (field) => checks.get(field) ?? [],
      isStoredAsGiven: (field) => isStoredAsGiven(resolver, { table, field }),
    }
  }

  const types = [...new Set(doors.map(({ type }) => type))]
  const elsewhere = [
    ...app.sources('api/src/lib/common', API_CODE).map(({ file }) => file),
    ...changes.keys(),
  ]
    .filter(
      (file) =>
        file.startsWith('api/src/lib/common/') &&
        !file.includes(`/models/${names.one}.`)
    )
    .map((file) => String(changes.get(file) ?? app.read(file)))
    .join('\n')
  // An input that another model's mutation takes too has its schema already.
  const schemas = types
    .filter(
      (type) =>
        !elsewhere.includes(`export const ${schemaNameOf(type, model)} `)
    )
    .map((type) => schemaFor(type, project, factsOf(type)))
  const main = `${names.one}Schema`
  const schemaFile = await forApp(app, {
    file: schemaTarget(names)[1],
    text: [
      "import * as z from 'zod'",
      "import { declareDifferences } from '../kit'",
      ...schemas.map(({ text }) => text),
      schemas.some(({ text }) => text.startsWith(`export const ${main} `))
        ? `export type ${names.Name}Values = z.output<typeof ${main}>\n`
        : 'export {}\n'.repeat(Number(schemas.length === 0)),
    ].join('\n\n'),
  })
  const stays = app.has(schemaFile.file) && !force
  if (!stays) changes.set(schemaFile.file, schemaFile.text)
  await addExport(app, changes, names)
  const exported =
    elsewhere + (stays ? app.read(schemaFile.file) : schemaFile.text)

  const validate = async (door: Door): Promise<string[]> => {
    const { mutation, argument, type } = door
    const name = schemaNameOf(type, model)
    const source = serviceOf(door)
    const file = source && parse(source)
    const own = file && findFunction(file, mutation)?.statement
    const isValidated = VALIDATORS.flatMap((each) => callsOf(own, each)).some(
      ({ arguments: [first] }) =>
        [argument, `raw${argument}`].some(
          (each) =>
            each.toLowerCase() === (first && chainOf(first)[0]?.toLowerCase())
        )
    )
    if (isValidated) return []
    const resolver =
      file &&
      exportOf({ file: 'schemas.ts', text: exported }, name) &&
      resolverIn(file, door)
    if (!source || !resolver) {
      return [
        `${mutation}${source ? ` in ${source.file}` : ''} cannot be edited safely. Validate its ${argument}, and use the result in its place:\n    const data = validateWithZod(${argument}, ${name})`,
      ]
    }

    const callers = callersOf(app, mutation)
    const splices = validationSplices(resolver, {
      ...{ argument, schema: name, isTypeScript: source.file.endsWith('.ts') },
      // A caller may be looking at Prisma's own error.
      table: callers.length === 0 ? table : undefined,
    })
    const explains = splices.some(({ text }) =>
      uses({ file: source.file, text }, 'withFieldErrors')
    )
    const text = withImports(
      { ...source, text: spliced(source.text, splices) },
      {
        [apiModule(app, 'src/lib/common/zod')]: [name],
        [apiModule(app, 'src/lib/zodValidation')]: [
          'validateWithZod',
          ...(explains ? ['withFieldErrors'] : []),
        ],
      }
    )
    changes.set(source.file, await formatted(app, { ...source, text }))
    return [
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

  const edited: string[] = []
  for (const door of doors) edited.push(...(await validate(door)))
  const offers = [...new Set(schemas.flatMap((each) => each.offers))]
  const fields = new Set(
    types
      .flatMap((type) => inputFields(project.definitions, type))
      .map(({ name }) => name.value)
  )

  const notices = [
    ...(stays
      ? [`${schemaFile.file} exists, and stays. --force writes it anew.`]
      : []),
    ...edited,
    ...loose.map(
      ({ mutation, argument }) =>
        `${mutation} takes ${argument} on its own, which no schema checks.`
    ),
    ...[...fields]
      .flatMap((name) => columnOf(model, name) ?? [])
      .filter((column) => isSecret(column) || isPrivilege(column))
      .map(
        ({ name }) =>
          `${name} looks like a secret or a privilege, and your input accepts it. That stays as it is.`
      ),
    ...(offers.length > 0 && !stays
      ? [
          `Names suggest stricter rules, which also trim, and lower-case an email. To take one, import it from '../kit' and put its line into ${schemaFile.file}:\n    ${offers.join('\n    ')}`,
        ]
      : []),
  ]
  return { notices, mutations }
}
