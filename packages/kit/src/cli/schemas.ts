import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

import { require as requireTypeScript } from 'tsx/cjs/api'
import * as z from 'zod'

import { thrown } from '../rules/unknown'
import { CommandError } from '../shell/command'

import type { App, Source } from './app'

type Exports = Record<string, unknown>

/** The exports of common/zod.ts. */
export const loadSchemas = (app: App): Exports => {
  const file = app.find('api/src/lib/common/zod')
  if (!file)
    throw new CommandError(
      'This app has no api/src/lib/common/zod.ts. Run `heartwood adopt` first.'
    )
  return requireTypeScript(app.at(file), __filename)
}

/** The exports that a file in common/models would have with this text. */
export const loadDraft = (app: App, { file, text }: Source): Exports => {
  const draft = app.at(
    path.posix.join(
      path.posix.dirname(file),
      // A new name each time, since a module is loaded only once.
      `.draft-${randomUUID()}-${path.basename(file)}`
    )
  )
  const made = fs.mkdirSync(path.dirname(draft), { recursive: true })
  fs.writeFileSync(draft, text)
  try {
    return requireTypeScript(draft, __filename)
  } catch (error) {
    throw new CommandError(`${file} cannot be loaded: ${thrown(error).message}`)
  } finally {
    fs.rmSync(made ?? draft, { recursive: true })
  }
}

/** One of them, by its name with or without "Schema", in any case. */
export const findSchema = (app: App, wanted: string): z.core.$ZodType => {
  const schemas = Object.entries(loadSchemas(app)).filter(
    (entry): entry is [string, z.core.$ZodType] =>
      entry[1] instanceof z.core.$ZodType
  )
  const found =
    schemas.find(([name]) => name === wanted) ??
    schemas.find(([name]) =>
      [wanted, `${wanted}Schema`].some(
        (each) => each.toLowerCase() === name.toLowerCase()
      )
    )
  if (found) return found[1]
  throw new CommandError(
    `common/zod.ts exports no schema ${wanted}. It has: ${schemas.map(([name]) => name).join(', ')}.`
  )
}
