import fs from 'node:fs'
import path from 'node:path'

import { thrown } from '../rules/unknown'

import type { App } from './app'

/** New contents by file. Undefined deletes one. */
export type Changes = Map<string, string | Buffer | undefined>

const put = (app: App, file: string, content?: string | Buffer): void => {
  const target = app.at(file)
  if (content !== undefined) {
    fs.mkdirSync(path.dirname(target), { recursive: true })
    return fs.writeFileSync(target, content)
  }
  fs.rmSync(target, { force: true })
  for (
    let folder = path.dirname(target);
    fs.existsSync(folder) && fs.readdirSync(folder).length === 0;
    folder = path.dirname(folder)
  ) {
    fs.rmdirSync(folder)
  }
}

const contentOf = (app: App, file: string): Buffer | undefined =>
  app.has(file) ? fs.readFileSync(app.at(file)) : undefined

/** The changes that are any. */
export const effective = (app: App, changes: Changes): Changes =>
  new Map(
    [...changes].filter(([file, content]) => {
      const now = contentOf(app, file)
      return now && content !== undefined
        ? !now.equals(Buffer.from(content))
        : now !== content
    })
  )

export const listChanges = (app: App, changes: Changes): void => {
  for (const [file, content] of changes) {
    if (/^\.(redwood|cedar)\//.test(file)) continue
    const written = app.has(file) ? 'change' : 'create'
    console.log(`${content === undefined ? 'delete' : written} ${file}`)
  }
}

/** Makes the changes and runs `afterwards`. If anything fails, every file is put back. */
export const applyChanges = async (
  app: App,
  changes: Changes,
  afterwards: () => unknown
): Promise<void> => {
  const before = [...changes.keys(), 'yarn.lock'].map(
    (file) => [file, contentOf(app, file)] as const
  )
  try {
    for (const [file, content] of changes) put(app, file, content)
    await afterwards()
  } catch (error) {
    for (const [file, content] of before) put(app, file, content)
    thrown(error).message += '\nEvery file is as it was.'
    throw error
  }
}
