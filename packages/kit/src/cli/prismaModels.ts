import fs from 'node:fs'
import path from 'node:path'

import { parse as parseToml } from 'smol-toml'
import ts from 'typescript'

import type { Datamodel } from '../datamodel'
import { datamodelIn } from '../datamodel/schemaText'
import { propertiesOf } from '../rules/unknown'
import { CommandError } from '../shell/command'

import type { App } from './app'
import { valuesOf } from './syntax'

const prismaFiles = (place: string): string[] =>
  fs.statSync(place).isDirectory()
    ? fs
        .readdirSync(place)
        .flatMap((name) => prismaFiles(path.join(place, name)))
    : [place].filter((file) => file.endsWith('.prisma'))

/** The files of the app's Prisma schema, wherever its settings put it. It needs no install. */
export const prismaSchemaFiles = (app: App): string[] => {
  const { prismaConfig, schemaPath } = propertiesOf<Record<string, string>>(
    parseToml(app.read('cedar.toml') ?? app.read('redwood.toml') ?? '').api
  )
  const config =
    prismaConfig ??
    ['cjs', 'ts', 'js', 'mjs']
      .map((end) => `api/prisma.config.${end}`)
      .find(app.has)
  const inConfig =
    config &&
    valuesOf(app.source(config), 'schema').filter(ts.isStringLiteralLike)[0]
      ?.text

  const place = [
    inConfig && path.join(path.dirname(config), inConfig),
    schemaPath,
    'api/db/schema.prisma',
    'api/db/schema',
  ].find((each) => each && app.has(each))
  return place ? prismaFiles(app.at(place)) : []
}

export const readPrismaSchema = (app: App): string | undefined =>
  prismaSchemaFiles(app)
    .map((file) => fs.readFileSync(file, 'utf8'))
    .join('\n') || undefined

/** Prisma keeps a formatted copy of the schema beside the client that it generated from it. */
export const isClientCurrent = (app: App): boolean => {
  const [copy, schema] = [
    app.read('node_modules/.prisma/client/schema.prisma'),
    readPrismaSchema(app),
  ].map((text) => text?.replace(/\s/g, ''))
  return copy !== undefined && copy === schema
}

export const providerOf = (schema: string): string =>
  datamodelIn(schema).provider ?? 'sqlite'

/** The app's models, once its own Prisma has found no fault in them. `file` is for another schema than the app's. */
export const readDatamodel = async (
  app: App,
  file?: string
): Promise<Datamodel> => {
  const schema = file ? app.read(file) : readPrismaSchema(app)
  if (!schema) throw new CommandError('The Prisma schema was not found.')
  try {
    await app.require('@prisma/internals').getDMMF({ datamodel: schema })
  } catch (error) {
    throw new CommandError(
      `The Prisma schema is not valid.\n${(error as Error).message}`
    )
  }
  return datamodelIn(schema)
}
