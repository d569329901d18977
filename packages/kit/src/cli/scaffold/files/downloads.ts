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
  const { file, text } = await renderOne(
    app,
    ['files.ts', `${FUNCTION}.ts`],
    {}
  )
  changes.set(file, text)
  return []
}

/** On Cedar, files reach GraphQL only through a server file. */
export const addUploads = async (
  app: App,
  changes: Changes
): Promise<string[]> => {
  const own = app.source(app.find('api/src/server'))
  if (!app.cedar || uses(own, 'acceptUploads')) return []
  if (own)
    return [
      `Left to do: for files to be saved, call \`acceptUploads(server)\` from src/lib/zodValidation in ${own.file}, before it starts.`,
    ]

  const { file, text } = await renderOne(
    app,
    ['server.ts', 'api/src/server.ts'],
    {}
  )
  changes.set(file, text)
  const isListed =
    app.manifest('api/package.json').dependencies?.['@cedarjs/api-server']
  return [
    `Files need a server file, which is now ${file}, and has their size limit.`,
    ...(isListed
      ? []
      : [
          `Before a deploy: yarn workspace api add @cedarjs/api-server@${app.version}`,
        ]),
  ]
}
