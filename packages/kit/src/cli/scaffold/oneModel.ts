import type { Datamodel, Model } from '../../datamodel'
import {
  editedClassicTemplates,
  isClassic,
  renderClassic,
} from '../../deprecated/cli/firstScaffold/render'
import { carriedToRecords } from '../../deprecated/cli/secondScaffold/service'
import { CommandError } from '../../shell/command'
import type { App, Source } from '../app'
import type { Changes } from '../changes'
import { outputFields } from '../drift/againstCells'
import { definitionsIn, readSdlSources } from '../sdl'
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
  withImportGuarded,
  type Generated,
} from './files/handEdits'
import { whyCreatesOnly } from './files/importUpdates'
import { addJoining } from './files/joining'
import { addToNavigation } from './files/navigation'
import { renamesIn } from './files/renames'
import { addRoutes, type Pages } from './files/routes'
import { planFor } from './plan/plan'
import { renderRest, renderSchema } from './render/render'
import {
  readSnapshot,
  snapshotFileOf,
  snapshotOf,
  usesRecords,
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
  hasFiles?: boolean
  invites?: boolean
  /** Missing in the first release's shape, which has no snapshot and no rule. */
  settings?: Settings
}

const byFile = (files: Source[]): Generated =>
  Object.fromEntries(files.map(({ file, text }) => [file, text]))

const inClassicShape = async (
  { app, appModels, model }: Job,
  datamodel = appModels.datamodel
): Promise<Rendered> => {
  const { plan, files } = await renderClassic(app, datamodel, {
    name: model.name,
    plural: appModels.settingsOf(model).plural,
  })
  return {
    files,
    pages: {
      ...plan.names,
      counted: plan.key.graphql === 'Int',
      canCreate: true,
      canChange: true,
    },
    notices: plan.leftOut.map(
      (name) =>
        `The first release's shape has no control for ${name}, so it is left out.`
    ),
  }
}

const inCurrentShape = async (
  { app, appModels, model, update }: Job,
  earlier: Generated
): Promise<Rendered> => {
  const planned = planFor(model, appModels)
  const createsOnly = whyCreatesOnly(app, planned, earlier)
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
  return {
    files,
    pages: { ...plan, counted: plan.key.graphql === 'Int', rule: plan.table },
    notices: [
      ...plan.notices.filter(
        (notice) =>
          !update ||
          /left out|is a file of|can be reordered\.|privilege|picker for|profile columns|without asking/.test(
            notice
          )
      ),
      ...(createsOnly
        ? [
            `Its import only creates rows: ${createsOnly}. docs/import.md says how to let it update.`,
          ]
        : []),
      ...rest.notices,
    ],
    hasFiles: plan.hasFiles,
    invites: plan.people?.invites,
    settings: plan.settings,
  }
}

/** The model as it was when its SDL was written, as far as that can be told. */
const asInSdl = ({ app, appModels: { datamodel }, model }: Job): Datamodel => {
  const known = outputFields(
    readSdlSources(app).flatMap(definitionsIn),
    model.name
  ).map(({ name }) => name.value)
  const fields = model.fields.filter(({ name }) => known.includes(name))
  return {
    ...datamodel,
    models: datamodel.models.map((each) =>
      each === model ? { ...model, fields } : each
    ),
  }
}

/** What was generated before: from the snapshot, or else as the first release would have written it. */
const earlierOf = async (
  job: Job
): Promise<{ earlier: Generated; wasClassic: boolean }> => {
  const { app, model, appModels } = job
  const snapshot = readSnapshot(app, model.name)
  if (snapshot) {
    return {
      earlier: Object.fromEntries(
        Object.entries(snapshot.files).map(([file, lines]) => [
          file,
          lines.join('\n'),
        ])
      ),
      wasClassic: false,
    }
  }
  const wasClassic = isClassic(app, model, appModels.settingsOf(model).plural)
  const before =
    wasClassic &&
    (await inClassicShape(job, asInSdl(job)).catch(() => undefined))
  return { earlier: before ? byFile(before.files) : {}, wasClassic }
}

/** Under --force: the model's other components, which would stop working or clash. */
const leftOver = (
  { app }: Job,
  { files, pages }: Rendered,
  earlier: Generated
): string[] => {
  const { Name, Names } = pages
  const stock = [
    `Edit${Name}Cell`,
    `${Name}Actions`,
    `New${Name}`,
    Name,
    Names,
  ].flatMap((name) =>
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
  { files, settings }: Rendered,
  earlier: Generated
) => {
  const changes: Changes = new Map()
  const notices: string[] = []
  const isEdited = ({ file }: Source): boolean =>
    app.has(file) && app.read(file) !== earlier[file]
  // These were written anew for access rules, so no line of an edit has a place in them.
  const [service, ...tests] =
    settings && !appModels.snapshotOf(model)?.format && usesRecords(files)
      ? files.filter(({ file }) => file.startsWith('api/src/services/'))
      : []
  const renames = renamesIn(model, appModels.snapshotOf(model))
  const differences: string[] = []
  const theirs = tests.some(isEdited) ? tests : []

  for (const source of files) {
    const before = earlier[source.file]
    const result =
      source === service && before && isEdited(source)
        ? await carriedToRecords(app, source, before)
        : await updated(app, source, {
            earlier: theirs.includes(source) ? {} : earlier,
            renames,
          })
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
    (source) =>
      !theirs.includes(source) && (source.file in earlier || !isEdited(source))
  )
  return { changes, notices, owned }
}

/** One model's files, laid over `pending`, and what there is to say. If it throws, `pending` is as it was. */
export const scaffoldModel = async (
  job: Job,
  pending: Changes
): Promise<{ changes: Changes; notices: string[] }> => {
  const { app, model, force, update, appModels } = job
  const { earlier, wasClassic } = await earlierOf(job)
  if (update && Object.keys(earlier).length === 0) {
    throw new CommandError(
      `${model.name} was not scaffolded, so there is nothing to update. \`yarn check:drift\` says what it lacks.`
    )
  }

  const templates = editedClassicTemplates(app)
  const asClassic = update ? wasClassic : templates.length > 0
  const {
    plural: _plural,
    shared: _shared,
    listed: _listed,
    searched: _searched,
    isNamed: _isNamed,
    released: _released,
    columns: _columns,
    graph: _graph,
    ...flags
  } = appModels.settingsOf(model)
  const [unsupported] = Object.entries(flags).find(([, value]) => value) ?? []
  if (asClassic && unsupported) {
    throw new CommandError(
      `--${unsupported} does not work in the first release's shape, which ${templates[0] ?? model.name} has.`
    )
  }
  const rendered = asClassic
    ? await inClassicShape(job)
    : await inCurrentShape(job, earlier)
  const { files, pages, settings } = rendered

  const existing = files.map(({ file }) => file).filter(app.has)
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
  for (const [file, text] of pages.canImport ? own.changes : []) {
    if (typeof text !== 'string' || !app.has(file)) continue
    if (/\.sdl\.[jt]s$/.test(file))
      changes.set(file, await withImportGuarded(app, { file, text }, pages))
    const isNew =
      calls({ file, text }, 'importRows') &&
      !calls(app.source(file), 'importRows')
    if (isNew && update && app.read(file) !== earlier[file])
      own.notices.push(
        `An import does not run create${pages.Name}, so see whether your edits in ${file} belong in beforeCreate or afterSave.`
      )
  }
  // In the first release's shape there is none, and an earlier one would mislead.
  changes.set(
    snapshotFileOf(model.name),
    settings && snapshotOf(settings, own.owned)
  )
  const access = settings ? await addRules(app, changes, job) : []
  if (rendered.hasFiles)
    access.push(
      ...(await addDownloads(app, changes)),
      ...(await addUploads(app, changes))
    )
  if (rendered.invites) access.push(...(await addJoining(app, changes)))
  await addExport(app, changes, pages)
  addRoutes(app, changes, pages)
  job.refuseClashes(files, [...own.changes.keys()])
  const isLinked =
    update || pages.parentKey || (await addToNavigation(app, changes, pages))

  const classic = `${templates[0]} is edited, so the files have the first release's shape, and all members share the rows. Delete generators/validated for the current shape.`
  return {
    changes,
    notices: [
      ...(asClassic && !update ? [classic] : []),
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
