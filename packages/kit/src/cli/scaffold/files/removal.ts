// --remove: a model's files, routes, link and rule.

import path from 'node:path'

import ts from 'typescript'

import { lowerFirst } from '../../../datamodel'
import { CommandError } from '../../../shell/command'
import { ACCESS_FOLDER } from '../../access/files'
import type { App, Source } from '../../app'
import type { Changes } from '../../changes'
import { cutOf, formatted, inLanguage, parse, spliced } from '../../code'
import { definitionNameOf, MODELS_FOLDER } from '../../definitions/files'
import { readDatamodel } from '../../prismaModels'
import { calls } from '../../syntax'
import { namesFor } from '../names'
import {
  PROPOSED_FILE,
  readProposed,
  readSnapshot,
  scaffoldedModels,
  snapshotFileOf,
} from '../settings'

import { backupFolder } from './handEdits'
import { withoutLinks } from './navigation'
import { withoutRoutes } from './routes'

const withoutExport =
  (name: string) =>
  (source: Source): string =>
    spliced(
      source.text,
      parse(source)
        .statements.filter(ts.isExportDeclaration)
        .filter(({ moduleSpecifier }) =>
          [name, `${name}.js`].includes(
            moduleSpecifier?.getText().slice(1, -1) ?? ''
          )
        )
        .map(cutOf)
    )

export const removeModel = async (
  app: App,
  wanted: string
): Promise<{ model: string; changes: Changes; notices: string[] }> => {
  const model = scaffoldedModels(app).find(
    (name) => name.toLowerCase() === wanted.toLowerCase()
  )
  const snapshot = model && readSnapshot(app, model)
  if (!model || !snapshot)
    throw new CommandError(
      `${wanted} was not scaffolded, so there is nothing to remove.`
    )
  const { Name, one, many } = namesFor(model, snapshot.settings.plural)
  const { [model]: rule, ...proposed } = readProposed(app)
  const table = lowerFirst(model)

  // Its service's folder may have tests that are the developer's by now.
  const written: Record<string, string[] | undefined> = {
    ...Object.fromEntries(
      app
        .sources(`api/src/services/${many}`, /\.(test|scenarios)\./)
        .map(({ file }) => [file, undefined])
    ),
    ...snapshot.files,
  }
  const isInSchema = (await readDatamodel(app)).models.some(
    ({ name }) => name === model
  )
  // Other models' pickers go by its rule for as long as it is in the Prisma schema.
  if (!isInSchema)
    written[inLanguage(app, `${ACCESS_FOLDER}/${table}.ts`)] = rule

  const changes: Changes = new Map([[snapshotFileOf(model), undefined]])
  const notices: string[] = []
  const backup = backupFolder(app)
  for (const [file, lines] of Object.entries(written).filter(([file]) =>
    app.has(file)
  )) {
    changes.set(file, undefined)
    if (app.read(file) === lines?.join('\n')) continue
    changes.set(`${backup}/${file}.txt`, app.read(file))
    notices.push(`${file} has your edits. A copy is in ${backup}.`)
  }
  if (rule && !isInSchema)
    changes.set(PROPOSED_FILE, `${JSON.stringify(proposed, null, 1)}\n`)

  const cut = async (
    file: string | undefined,
    without: (source: Source) => string
  ): Promise<void> => {
    const before = file && app.read(file)
    if (!file || !before) return
    const text = without({ file, text: before })
    if (text === before) return
    changes.set(
      file,
      await formatted(app, { file, text: text.trim() ? text : 'export {}\n' })
    )
  }
  await cut(
    app.find('api/src/lib/common/zod'),
    withoutExport(`./models/${one}`)
  )
  await cut(
    app.find(MODELS_FOLDER),
    withoutExport(`./${definitionNameOf(table)}`)
  )
  if (!isInSchema)
    await cut(app.find(ACCESS_FOLDER), withoutExport(`./${table}`))
  const pages = Object.keys(snapshot.files)
    .filter((file) => file.startsWith('web/src/pages/'))
    .map((file) => Name + path.parse(file).name)
  await cut(app.find('web/src/Routes'), (source) =>
    withoutRoutes(source, pages)
  )

  for (const { file, text } of app.sources('web/src', /\.[jt]sx?$/)) {
    if (changes.has(file) || !calls({ file, text }, `routes.${many}`)) continue
    await cut(file, (source) => withoutLinks(source, many))
    if (
      calls({ file, text: String(changes.get(file) ?? text) }, `routes.${many}`)
    )
      notices.push(`Left to do: ${file} still links to its pages.`)
  }
  return { model, changes, notices }
}
