// The tables that a feature needs, for an app that lacks them.

import { relative } from 'node:path'

import { KIT_MODELS } from '../../../datamodel/kitModels'
import { blocksIn } from '../../../datamodel/syntax'
import type { App } from '../../app'
import type { Changes } from '../../changes'
import { prismaSchemaFiles, readPrismaSchema } from '../../prismaModels'

/** Adds a feature's model, if the app lacks it, and says so. */
export const addModelFor = (
  app: App,
  changes: Changes,
  feature: keyof typeof KIT_MODELS
): string[] => {
  const [{ name }] = blocksIn(KIT_MODELS[feature])
  const file = relative(app.root, prismaSchemaFiles(app)[0])
  const text = String(changes.get(file) ?? app.read(file))
  if (
    blocksIn(`${text}\n${readPrismaSchema(app)}`).some(
      (each) => each.name === name
    )
  )
    return []
  changes.set(file, `${text.trimEnd()}\n${KIT_MODELS[feature]}`)
  return [
    `${feature} need the model ${name}, which is now in ${file}. Migrate the database.`,
  ]
}
