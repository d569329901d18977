import fs from 'node:fs'

import semver from 'semver'

import type { App } from '../app'
import { readPrismaSchema } from '../prismaModels'
import { LOCK, MANIFESTS } from '../starter'
import { namesPackage } from '../syntax'

import { tooOld } from './manifests'

const SUPPORTED = { Redwood: '8', CedarJS: '5' }

const isNewerCedar = (app: App): boolean =>
  app.cedar &&
  Number(semver.coerce(app.version)?.major) > Number(SUPPORTED.CedarJS)

/** What is allowed, but has not been tried. */
export const untestedIn = (app: App): string[] =>
  isNewerCedar(app)
    ? [
        `It is on CedarJS ${app.version}. The kit is tested with ${SUPPORTED.CedarJS} alone, so run your tests and your build before you rely on it.`,
      ]
    : []

const framework = (app: App): string[] => {
  const name = app.cedar ? 'CedarJS' : 'Redwood'
  const major = semver.coerce(app.version)?.major
  return String(major) === SUPPORTED[name] || isNewerCedar(app)
    ? []
    : [
        `It is on ${name} ${app.version ?? '(none)'}, and the kit needs ${SUPPORTED[name]}${app.cedar ? ' or later' : ''}.`,
      ]
}

/** The kit's import paths, where they hold something of the app's own. */
const takenPaths = (app: App): string[] =>
  [
    'api/src/lib/zodValidation',
    'api/src/lib/common/kit',
    'web/src/lib/form',
    'web/src/lib/crud',
  ].flatMap((name) => {
    const file = app.find(name)
    if (!file || namesPackage(app.source(file), 'heartwood-kit')) return []
    return `${file} has code of yours, and the kit needs that import path. Move your part to another file, and delete it.`
  })

/** Everything that is in the way, so that it can be mended in one go. */
export const blockersIn = (app: App): string[] => {
  const missing = MANIFESTS.filter((file) => !app.has(file))
  if (!app.isApp) missing.unshift('redwood.toml or cedar.toml')
  if (missing.length > 0)
    return [`It is not a Redwood app: it has no ${missing.join(', no ')}.`]
  if (app.has('packages/kit/bin/heartwood.cjs') || app.has(LOCK))
    return ['It has started from Heartwood. Use `heartwood upgrade`.']

  const link = fs.lstatSync(app.at('web/src/lib/common'), {
    throwIfNoEntry: false,
  })
  return [
    ...framework(app),
    ...(readPrismaSchema(app)
      ? []
      : ['It has no Prisma schema that the kit can find.']),
    ...tooOld(app),
    ...takenPaths(app),
    ...(link && !link.isSymbolicLink()
      ? [
          'It has a folder at web/src/lib/common, where the link must go. Move it.',
        ]
      : []),
  ]
}
