// The page kit's only imports of Redwood.
export { Link, navigate, useLocation } from '@redwoodjs/router'
export { Metadata, useMutation } from '@redwoodjs/web'
export type { TypedDocumentNode } from '@redwoodjs/web'
export { toast, Toaster } from '@redwoodjs/web/toast'
