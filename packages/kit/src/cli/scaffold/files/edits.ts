// The app's own files that gain lines.

import { CommandError } from '../../../shell/command'
import type { App } from '../../app'
import type { Changes } from '../../changes'
import { apiModule, formatted } from '../../code'
import { stringsIn } from '../../syntax'
import type { Names } from '../names'

/** A module's file, and its text with the changes so far. */
export const current = (
  app: App,
  changes: Changes,
  name: string
): [string, string] => {
  const file = app.find(name)
  if (!file)
    throw new CommandError(
      `This app has no ${name}. Run \`heartwood adopt\` first.`
    )
  return [file, String(changes.get(file) ?? app.read(file))]
}

export const addExport = async (
  app: App,
  changes: Changes,
  { one }: Names
): Promise<void> => {
  const [file, text] = current(app, changes, 'api/src/lib/common/zod')
  const modules = stringsIn({ file, text })
  if (['', '.js'].some((end) => modules.includes(`./models/${one}${end}`)))
    return
  const line = `export * from '${apiModule(app, `./models/${one}`)}'`
  changes.set(
    file,
    await formatted(app, { file, text: `${text.trimEnd()}\n${line}\n` })
  )
}
