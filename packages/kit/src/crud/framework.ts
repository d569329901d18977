// The pages' only imports of Redwood. The build makes a copy for Cedar.
// For the types of the hooks' results.
import type {} from '@redwoodjs/web/apollo'

export {
  Link,
  NavLink,
  navigate,
  Redirect,
  routes,
  useLocation,
} from '@redwoodjs/router'
export { Metadata, useMutation, useQuery } from '@redwoodjs/web'
export type { TypedDocumentNode } from '@redwoodjs/web'
export { toast, Toaster } from '@redwoodjs/web/toast'

export const appTitle = (): string | undefined =>
  (globalThis as { __REDWOOD__APP_TITLE?: string }).__REDWOOD__APP_TITLE
