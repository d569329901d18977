// Release 1.3 wrote a `timestamptz` in the server's own zone, and read it back the same way.

import semver from 'semver'

import { datamodelIn } from '../datamodel/schemaText'

import type { App } from './app'
import type { Changes } from './changes'
import { readPrismaSchema } from './prismaModels'

const FIRST_RIGHT_RELEASE = '1.4.0'

const UNSHIFT_FILE = '.heartwood/unshift-times.sql'

const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`

/** The zone that the app's connections had: the server's, the database's or the role's. */
const ZONE = `(SELECT reset_val FROM pg_settings WHERE name = 'TimeZone')`

const unshifted = (value: string): string =>
  `(${value} AT TIME ZONE ${ZONE}) AT TIME ZONE 'UTC'`

/** The release that an app has now: that in its tarball's name. */
const releaseIn = (app: App): string => {
  const spec = app.manifest('api/package.json').dependencies?.['heartwood-kit']
  return (
    semver.coerce(/heartwood-kit-(.+)/.exec(spec ?? '')?.[1])?.version ??
    '1.0.0'
  )
}

/** Adds the migration that such an app may need to `changes`, and gives what to say of it. */
export const offerUnshifting = (app: App, changes: Changes): string[] => {
  const columns = datamodelIn(readPrismaSchema(app) ?? '')
    .models.filter(({ isView }) => !isView)
    .flatMap((model) =>
      model.fields
        .filter(({ nativeType }) => nativeType?.[0] === 'Timestamptz')
        .map((column) => ({ model, column }))
    )
  if (columns.length === 0 || semver.gte(releaseIn(app), FIRST_RIGHT_RELEASE))
    return []

  const updates = columns.map(({ model, column }) => {
    const name = quote(column.dbName ?? column.name)
    const value = column.isList
      ? `ARRAY(SELECT ${unshifted('each')} FROM unnest(${name}) AS each)`
      : unshifted(name)
    return `UPDATE ${quote(model.dbName ?? model.name)} SET ${name} = ${value} WHERE ${name} IS NOT NULL;\n`
  })
  const names = columns.map(
    ({ model, column }) => `${model.name}.${column.name}`
  )
  changes.set(
    UNSHIFT_FILE,
    `-- Gives each time the instant that the app has shown for it. On a server in UTC it changes nothing.\n${updates.join('')}`
  )
  return [
    `TIMES MAY READ DIFFERENTLY in ${names.join(', ')}. If your PostgreSQL server's time zone is not UTC, the app stored them shifted by that zone, and now reads them as they are stored. To keep what it showed, deploy ${UNSHIFT_FILE} as a migration with this release. Leave out a column whose values SQL wrote, since those are right. CHANGELOG.md has the steps.`,
  ]
}
