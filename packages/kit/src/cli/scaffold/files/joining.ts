import { JOIN_PATH } from '../../../protocol/invitation'
import type { App } from '../../app'
import type { Changes } from '../../changes'
import { renderOne, type Target } from '../render/render'

import { addModelFor } from './kitModels'
import { addPublicRoute } from './routes'

const FILES: Target[] = [
  ['joining.sdl.ts', 'api/src/graphql/joining.sdl.ts'],
  ['joining.ts', 'api/src/services/joining/joining.ts'],
  ['JoinPage.tsx', 'web/src/pages/JoinPage/JoinPage.tsx'],
]

/** Adds what the app lacks for accepting an invitation, which all its teams share. */
export const addJoining = async (
  app: App,
  changes: Changes
): Promise<string[]> => {
  for (const target of FILES.filter(
    ([, file]) => !app.find(file.replace(/\.tsx?$/, ''))
  )) {
    const { file, text } = await renderOne(app, target, {})
    changes.set(file, text)
  }
  addPublicRoute(app, changes, {
    path: JOIN_PATH,
    page: 'JoinPage',
    name: 'join',
  })
  return addModelFor(app, changes, 'Invitations')
}
