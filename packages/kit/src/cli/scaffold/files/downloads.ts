import type { App } from '../../app'
import type { Changes } from '../../changes'
import { uses } from '../../syntax'
import { renderOne } from '../render/render'

const FUNCTION = 'api/src/functions/files'

/** Adds the function that gives files, if the app lacks it. */
export const addDownloads = async (
  app: App,
  changes: Changes
): Promise<string[]> => {
  const own = app.find(FUNCTION) ?? app.find(`${FUNCTION}/files`)
  if (own) {
    return uses(app.source(own), 'serveFiles')
      ? []
      : [
          `Left to do: links to files lead to ${own}, which is yours. Have it hand them to serveFiles.`,
        ]
  }
  const { file, text } = await renderOne(app, ['files.ts', `${FUNCTION}.ts`], {
    set: 'current',
    variables: {},
  })
  changes.set(file, text)
  return []
}
