import type { App } from '../app'
import type { Changes } from '../changes'

/** The kit's pages ask an invitation for its role, so the app's types must have that field. */
export const withInvitationRoles = (app: App): Changes => {
  const file = app.find('api/src/graphql/joining.sdl')
  const text = file && app.read(file)
  if (!file || !text) return new Map()
  const lacking =
    /type (?:PendingInvitation|InvitationOffer) \{(\s*)(?![^}]*\brole:)(?=\w)/g
  const added = text.replace(lacking, '$&role: String$1')
  return new Map(added === text ? [] : [[file, added]])
}
