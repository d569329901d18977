import mapValues from 'lodash/mapValues'

import { lowerFirst, type Model } from '../../datamodel'
import { CommandError } from '../../shell/command'
import { withChanges, type App, type Source } from '../app'
import type { Changes } from '../changes'
import { loadingModels, moveOptions } from '../definitions'
import { definitionFileOf, indexWith } from '../definitions/files'
import { calls } from '../syntax'

import { addRules } from './access/ruleFiles'
import { differencesBetween } from './files/differences'
import { addDownloads, addUploads } from './files/downloads'
import { addExport } from './files/edits'
import {
  backupFolder,
  linesLost,
  updated,
  withDirectivesKept,
  withAdditionsGuarded,
  type Generated,
} from './files/handEdits'
import { whyCreatesOnly } from './files/importUpdates'
import { addJoining } from './files/joining'
import { addModelFor } from './files/kitModels'
import { addToNavigation } from './files/navigation'
import { renamesIn } from './files/renames'
import { addRoutes, type Pages } from './files/routes'
import { planFor } from './plan/plan'
import { renderRest, renderSchema } from './render/render'
import {
  readSnapshot,
  snapshotFileOf,
  snapshotOf,
  type Settings,
  type AppModels,
} from './settings'

export class FilesExist extends CommandError {}

export interface Job {
  app: App
  appModels: AppModels
  model: Model
  force: boolean
  update: boolean
  refuseClashes: (files: Source[], replaced: string[]) => void
}

interface Rendered {
  files: Source[]
  pages: Pages
  notices: string[]
  hasFiles: boolean
  invites: boolean
  hasHistory: boolean
  settings: Settings
  said: string[]
}

const render = async (
  { app, appModels, model, update }: Job,
  earlier: Generated
): Promise<Rendered> => {
  const planned = planFor(model, appModels)
  const createsOnly = whyCreatesOnly(app, planned)
  const plan = createsOnly ? { ...planned, matchBy: undefined } : planned
  const generated = await renderSchema(app, plan)
  const { text = generated.text } = update
    ? await updated(app, generated, {
        earlier,
        renames: renamesIn(model, appModels.snapshotOf(model)),
      })
    : {}
  const rest = await renderRest(app, {
    plan,
    appModels,
    schemaFile: { ...generated, text },
  })
  const files = [generated, ...rest.files]
  const { said = [] } = (update && appModels.snapshotOf(model)) || {}
  return {
    files,
    pages: { ...plan, counted: plan.key.graphql === 'Int', rule: plan.table },
    notices: [
      ...plan.notices.filter((notice) => !said.includes(notice)),
      ...(createsOnly
        ? [
            `Its import only creates rows: ${createsOnly}. docs/import.md says how to let it update.`,
          ]
        : []),
      ...rest.notices,
    ],
    hasFiles: plan.hasFiles,
    invites: Boolean(plan.people),
    hasHistory: plan.hasHistory,
    settings: plan.settings,
    said: plan.notices,
  }
}

/** What was generated before. */
const earlierOf = ({ app, model }: Job): Generated =>
  mapValues(readSnapshot(app, model.name)?.files, (lines) => lines.join('\n'))

/** What has to be there first: the files that load the models, and for an update the model's own. */
const groundworkFor = async ({ app, model, update }: Job): Promise<Changes> => {
  const moved = update
    ? await moveOptions(app, lowerFirst(model.name))
    : new Map()
  if (typeof moved === 'string') throw new CommandError(moved)
  const loading = await loadingModels(withChanges(app, moved))
  if (typeof loading === 'string')
    throw new CommandError(`The models cannot be loaded, since ${loading}.`)
  return new Map([...moved, ...loading])
}

/** Under --force: the model's other components, which would stop working or clash. */
const leftOver = (
  { app }: Job,
  { files, pages }: Rendered,
  earlier: Generated
): string[] => {
  const { Name, Names } = pages
  const stock = [`Edit${Name}Cell`, `New${Name}`, Name, Names].flatMap((name) =>
    app
      .sources(`web/src/components/${Name}/${name}`, /./)
      .map(({ file }) => file)
  )
  return [...new Set([...Object.keys(earlier), ...stock])].filter(
    (file) => app.has(file) && !files.some((each) => each.file === file)
  )
}

const overwrite = async (job: Job, rendered: Rendered, earlier: Generated) => {
  const { app } = job
  const changes: Changes = new Map(
    leftOver(job, rendered, earlier).map((file) => [file, undefined])
  )
  const notices: string[] = []
  for (const source of rendered.files) {
    const kept =
      /\.sdl\./.test(source.file) && app.has(source.file)
        ? await withDirectivesKept(app, source, earlier)
        : { ...source, notices: [] }
    changes.set(source.file, kept.text)
    notices.push(...kept.notices)
  }

  const backup = backupFolder(app)
  for (const [file, text] of [...changes]) {
    const lost = linesLost(app, { file, text: String(text ?? '') }, earlier)
    if (lost.length === 0) continue
    notices.push(
      `${file} loses these lines. A copy is in ${backup}.\n    ${lost.join('\n    ')}`
    )
    changes.set(`${backup}/${file}.txt`, app.read(file))
  }
  return { changes, notices, owned: rendered.files }
}

const carryOver = async (
  { app, appModels, model }: Job,
  { files }: Rendered,
  earlier: Generated
) => {
  const changes: Changes = new Map()
  const notices: string[] = []
  const isEdited = ({ file }: Source): boolean =>
    app.has(file) && app.read(file) !== earlier[file]
  const renames = renamesIn(model, appModels.snapshotOf(model))
  const differences: string[] = []

  for (const source of files) {
    const result = await updated(app, source, { earlier, renames })
    changes.set(source.file, result.text)
    notices.push(...result.notices)
    differences.push(
      ...differencesBetween(source.file, [
        app.read(source.file) ?? '',
        result.text ?? '',
      ])
    )
  }
  if (differences.length > 0)
    notices.unshift(`What is different now:\n    ${differences.join('\n    ')}`)
  for (const file of Object.keys(earlier).filter(
    (each) => !changes.has(each) && app.has(each)
  )) {
    if (app.read(file) === earlier[file]) changes.set(file, undefined)
    else
      notices.push(
        `Left to do: ${file} is no longer needed, but has your edits.`
      )
  }
  // A file that is not the scaffold's stays out of the snapshot, and so out of later merges.
  const owned = files.filter(
    (source) => source.file in earlier || !isEdited(source)
  )
  return { changes, notices, owned }
}

/** One model's files, laid over `pending`, and what there is to say. If it throws, `pending` is as it was. */
export const scaffoldModel = async (
  asked: Job,
  before: Changes
): Promise<{ changes: Changes; notices: string[] }> => {
  const groundwork = await groundworkFor({
    ...asked,
    app: withChanges(asked.app, before),
  })
  const pending = new Map([...before, ...groundwork])
  const job = { ...asked, app: withChanges(asked.app, groundwork) }
  const { app, model, force, update } = job
  const earlier = earlierOf(job)
  if (update && Object.keys(earlier).length === 0) {
    throw new CommandError(
      `${model.name} was not scaffolded, so there is nothing to update. \`yarn check:drift\` says what it lacks.`
    )
  }

  const rendered = await render(job, earlier)
  const { files, pages } = rendered

  // The login's own definition gives way, while it holds nothing but the profile's schema.
  const isProfiles = (file: string): boolean =>
    file === definitionFileOf(app, lowerFirst(model.name)) &&
    /\{\s*schema: updateProfileSchema,?\s*\}\)/.test(app.read(file) ?? '')
  const existing = files
    .map(({ file }) => file)
    .filter((file) => app.has(file) && !isProfiles(file))
  if (existing.length > 0 && !force && !update) {
    throw new FilesExist(
      `These files exist already. Pass --force to overwrite them, --update to bring them up to date, or --schema-only to add validation.\n  ${existing.join('\n  ')}`
    )
  }
  const own = await (update ? carryOver : overwrite)(job, rendered, earlier)
  const gone = [...own.changes].filter(
    ([file, text]) => text === undefined && app.has(file)
  )
  if (gone.length > 0 && !force && !update)
    throw new CommandError(
      `${gone[0][0]} is in the way. Pass --force to replace it.`
    )

  const changes: Changes = new Map([...pending, ...own.changes])
  for (const [file, text] of own.changes) {
    if (typeof text !== 'string' || !app.has(file)) continue
    if (/\.sdl\.[jt]s$/.test(file))
      changes.set(file, await withAdditionsGuarded(app, { file, text }, pages))
    const isNew =
      calls({ file, text }, 'importRows') &&
      !calls(app.source(file), 'importRows')
    if (isNew && update && app.read(file) !== earlier[file])
      own.notices.push(
        `An import does not run create${pages.Name}, so see whether your edits in ${file} belong in its model’s hooks.`
      )
  }
  changes.set(snapshotFileOf(model.name), snapshotOf(rendered, own.owned))
  const table = lowerFirst(model.name)
  if (changes.get(definitionFileOf(app, table)))
    for (const entry of await indexWith(withChanges(app, changes), table))
      changes.set(...entry)
  const access = await addRules(app, changes, job)
  if (rendered.hasFiles)
    access.push(
      ...(await addDownloads(app, changes)),
      ...(await addUploads(app, changes))
    )
  if (rendered.invites) access.push(...(await addJoining(app, changes)))
  if (rendered.hasHistory)
    access.push(...addModelFor(app, changes, 'Histories'))
  await addExport(app, changes, pages)
  addRoutes(app, changes, pages)
  job.refuseClashes(files, [...own.changes.keys()])
  const isLinked =
    update || pages.parentKey || (await addToNavigation(app, changes, pages))

  return {
    changes,
    notices: [
      ...access,
      ...rendered.notices,
      ...own.notices,
      ...(update
        ? []
        : [
            ...(pages.parentKey
              ? [
                  'Its rows show on their parent’s page, so it gets no link in the navigation.',
                ]
              : []),
            `Its pages are at /${pages.path}${isLinked ? '' : ', and in no navigation yet'}. Its schema is in ${files[0].file}.`,
          ]),
    ],
  }
}
