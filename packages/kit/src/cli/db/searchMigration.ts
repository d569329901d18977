import type { Datamodel } from '../../datamodel'
import { nameOfIndex, searchIndexOf } from '../../datamodel/searchIndex'
import { declaredIn, declaring } from '../../migrations/searchIndexes'
import type { App } from '../app'
import type { Changes } from '../changes'
import { searchedIn } from '../scaffold/plan/declared'

const FOLDERS = ['api/db/migrations', 'api/db/postgres/migrations']

export const migrationStamp = (): string =>
  new Date().toISOString().replace(/\D/g, '').slice(0, 14)

/** The migration that declares an index for each model's `search`, where the last one no longer fits. An adopted app gets none. */
export const searchMigration = (
  app: App,
  { models, provider }: Datamodel
): Changes => {
  if (!app.has('api/db/postgres')) return new Map()
  const migrations = app
    .sources(FOLDERS[1], /migration\.sql$/)
    .map(({ file, text }) => ({ name: file, sql: text }))
    .sort((a, b) => a.name.localeCompare(b.name))
  const declared = declaredIn(migrations)
  const lines = models.flatMap((model) => {
    const table = model.dbName ?? model.name
    const wanted = searchIndexOf(model, searchedIn(app, model))
    const had = declared.find((each) => each.table === table)
    const isSame = (wanted && nameOfIndex(wanted)) === (had && nameOfIndex(had))
    return isSame ? [] : declaring(wanted ?? { table, key: '', columns: [] })
  })
  const sql = `-- The indexes for these searches are made when this is applied.\n${lines.join('')}`
  const folders =
    lines.length === 0 ? [] : FOLDERS.slice(provider === 'postgresql' ? 1 : 0)
  const name = `${migrationStamp()}_search`
  return new Map(
    folders.map((folder) => [`${folder}/${name}/migration.sql`, sql])
  )
}
