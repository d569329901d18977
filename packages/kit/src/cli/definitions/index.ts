// A model that only its service describes is unknown to whatever has not loaded that. So its options get a file.

import { lowerFirst } from '../../datamodel'
import { API_CODE, withChanges, type App, type Source } from '../app'
import type { Changes } from '../changes'
import { formatted, inLanguage } from '../code'
import { renderOne } from '../scaffold/render/render'
import {
  readSnapshot,
  scaffoldedModels,
  snapshotFileOf,
  snapshotOf,
} from '../scaffold/settings'
import { calls, stringsIn } from '../syntax'

import {
  asWithAccess,
  definedIn,
  definitionFileOf,
  foldersOf,
  indexWith,
  MODELS_FOLDER,
  tableIn,
} from './files'
import { describingIn, splitService } from './split'

export const definitionsIn = (app: App): Source[] =>
  app.sources(MODELS_FOLDER, API_CODE)

/** By model: the services that describe it, unless it has a file. */
const undefinedIn = (app: App): Map<string, Source[]> => {
  const defined = definitionsIn(app).flatMap(definedIn)
  const found = new Map<string, Source[]>()
  for (const source of app.sources('api/src/services', API_CODE))
    for (const table of describingIn(source).map(tableIn))
      if (table && !defined.includes(table))
        found.set(table, [...(found.get(table) ?? []), source])
  return found
}

const stepFor = (app: App, table: string, [{ file }]: Source[]): string =>
  `Move the options of recordsOf in ${file} into defineRecords in ${definitionFileOf(app, table)}, as docs/models.md shows. Until then, guardedDb knows its schema and hooks only where that service has been loaded.`

/** What the drift check says without failing. */
export const leftToMove = (app: App): string[] =>
  [...undefinedIn(app)].map(
    ([table, services]) =>
      `${table} has no file in ${MODELS_FOLDER}.\n  ${stepFor(app, table, services)}`
  )

/** A model's file that nothing loads would hold only by chance. */
export const unloadedIn = (app: App): string[] => {
  const index = app.source(app.find(MODELS_FOLDER))
  const loaded = stringsIn(index).map((name) => name.replace(/\.js$/, ''))
  return definitionsIn(app)
    .filter(({ file }) => file !== index?.file)
    .filter(
      ({ file }) => !loaded.includes(`.${file.slice(MODELS_FOLDER.length, -3)}`)
    )
    .flatMap(definedIn)
    .map(
      (table) =>
        `${table}: its definition is not loaded\n  Fix: export it from ${MODELS_FOLDER}/index`
    )
}

/** The files that load the models, if the app lacks them. Or the reason why it cannot get them. */
export const loadingModels = async (app: App): Promise<Changes | string> => {
  const before = app.source(app.find('api/src/lib/records'))
  if (before && !calls(before, 'withAccess')) return new Map()
  const index = inLanguage(app, `${MODELS_FOLDER}/index.ts`)
  const theirs = [
    app.find('api/src/lib/withAccess'),
    app.find(MODELS_FOLDER),
  ].find((file) => file && file !== index)
  if (theirs) return `${theirs} is the app’s own, and Heartwood needs that name`

  const [records, made] = await Promise.all(
    ['records', 'withAccess'].map((name) =>
      renderOne(app, [`${name}.ts`, `api/src/lib/${name}.ts`], foldersOf(app))
    )
  )
  const text = before ? asWithAccess(app, before) : made.text
  if (!text) return `${before?.file} does not take apart what withAccess gives`
  return new Map([
    [records.file, records.text],
    [made.file, await formatted(app, { ...made, text })],
    [index, app.read(index) ?? 'export {}\n'],
  ])
}

/** The same move in what the scaffold last wrote, so that `--update` still tells the edits from that. */
const snapshotChanges = async (app: App, table: string): Promise<Changes> => {
  const name = scaffoldedModels(app).find((each) => lowerFirst(each) === table)
  const snapshot = name && readSnapshot(app, name)
  if (!name || !snapshot || snapshot.files[definitionFileOf(app, table)])
    return new Map()
  const files: Source[] = []
  for (const [file, lines] of Object.entries(snapshot.files)) {
    const source = { file, text: lines.join('\n') }
    const isService =
      file.startsWith('api/src/services/') && describingIn(source).length > 0
    const split = isService ? await splitService(app, source, table) : ''
    files.push(...(typeof split === 'string' ? [source] : Object.values(split)))
  }
  return new Map([[snapshotFileOf(name), snapshotOf(snapshot, files)]])
}

/** Gives a model its file, if a service describes it. Or says what is left to do. */
export const moveOptions = async (
  app: App,
  table: string
): Promise<Changes | string> => {
  const services = undefinedIn(app).get(table)
  if (!services) return snapshotChanges(app, table)
  const blocked = (why: string): string =>
    `Left to do for ${table}, since ${why}.\n  ${stepFor(app, table, services)}`
  const loading = await loadingModels(app)
  if (typeof loading === 'string') return blocked(loading)
  if (services.length > 1) return blocked('more than one service describes it')
  if (app.has(definitionFileOf(app, table)))
    return blocked('that file is taken')
  const split = await splitService(app, services[0], table)
  if (typeof split === 'string') return blocked(split)
  return new Map([
    ...loading,
    ...Object.values(split).map(({ file, text }) => [file, text] as const),
    ...(await indexWith(withChanges(app, loading), table)),
    ...(await snapshotChanges(app, table)),
  ])
}

/** The same for every model, for an upgrade. */
export const moveAllOptions = async (
  app: App
): Promise<{ changes: Changes; notices: string[] }> => {
  const loading = app.find('api/src/lib/records')
    ? await loadingModels(app)
    : ''
  let changes: Changes = new Map(typeof loading === 'string' ? [] : loading)
  const notices: string[] = []
  for (const table of undefinedIn(app).keys()) {
    const moved = await moveOptions(withChanges(app, changes), table)
    if (typeof moved === 'string') notices.push(moved)
    else changes = new Map([...changes, ...moved])
  }
  return { changes, notices }
}
