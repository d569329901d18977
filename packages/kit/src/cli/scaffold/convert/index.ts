// --schema-only: schemas for a model that has its own SDL and service, and validation in those.
// It goes by facts alone, so that a request which worked before works after, and stores the same.

import { columnOf, lowerFirst, type Model } from '../../../datamodel'
import { humanize } from '../../../rules'
import { CommandError } from '../../../shell/command'
import { API_CODE, type App } from '../../app'
import type { Changes } from '../../changes'
import { forApp } from '../../code'
import { inputFields } from '../../drift/againstGraphQL'
import { definitionsIn, readSdlSources } from '../../sdl'
import { exportOf } from '../../syntax'
import { addExport } from '../files/edits'
import { namesFor, pascal } from '../names'
import { isPrivilege, isSecret } from '../plan/sensitivity'
import { schemaTarget } from '../render/render'
import type { Schema } from '../settings'

import { shareForm } from './form'
import { mutationsOf } from './mutations'
import { ownChecksIn } from './ownChecks'
import { guardsOf, isStoredAsGiven, resolverIn } from './resolver'
import { isRequired, schemaFor, schemaNameOf, type Facts } from './schemas'
import { servicesOf, validateDoor } from './service'

/** Lays one model's changes over `changes`. Gives what there is to say, and its mutations' names. */
export const convert = async (
  app: App,
  changes: Changes,
  {
    model,
    schema,
    force,
    withForm,
  }: { model: Model; schema: Schema; force: boolean; withForm: boolean }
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

  const factsOf = (type: string): Facts => {
    const [door, another] = doors.filter((each) => each.type === type)
    const [source] = another ? [] : servicesOf(app, changes, door)
    const resolver = source && resolverIn(source, door)
    if (!resolver) return { checksOf: () => [], isStoredAsGiven: () => false }
    const checks = ownChecksIn(guardsOf(resolver), {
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
    .map((file) => ({
      file,
      text: String(changes.get(file) ?? app.read(file)),
    }))
  // An input that another model's mutation takes too has its schema already.
  const lacking = types.filter(
    (type) =>
      !elsewhere.some((each) => exportOf(each, schemaNameOf(type, project)))
  )
  const schemas = lacking.map((type) => schemaFor(type, project, factsOf(type)))
  const main = `${names.one}Schema`
  const schemaFile = await forApp(app, {
    file: schemaTarget(names)[1],
    text: [
      "import * as z from 'zod'",
      "import { declareDifferences } from '../kit'",
      ...schemas.map(({ text }) => text),
      lacking.some((type) => schemaNameOf(type, project) === main)
        ? `export type ${names.Name}Values = z.output<typeof ${main}>\n`
        : 'export {}\n'.repeat(Number(schemas.length === 0)),
    ].join('\n\n'),
  })
  const stays = app.has(schemaFile.file) && !force
  if (!stays) changes.set(schemaFile.file, schemaFile.text)
  await addExport(app, changes, names)
  const exporting = [
    ...elsewhere,
    stays ? app.source(schemaFile.file) : schemaFile,
  ]

  const edited: string[] = []
  for (const door of doors) {
    const name = schemaNameOf(door.type, project)
    const isExported = exporting.some((each) => exportOf(each, name))
    edited.push(
      ...(await validateDoor(app, changes, { door, table, name, isExported }))
    )
  }
  const shared = ['Create', 'Update']
    .map((verb) => `${verb}${pascal(model.name)}Input`)
    .filter((type) => types.includes(type))
  const ofForm = await shareForm(app, changes, {
    Name: pascal(model.name),
    file: schemaFile.file,
    schemas: shared.map((type) => schemaNameOf(type, project)),
    needed: inputFields(project.definitions, `Create${pascal(model.name)}Input`)
      .filter(isRequired)
      .map(({ name }) => name.value),
    isAsked: withForm,
  })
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
    ...ofForm,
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
