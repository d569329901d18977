// The server's only imports of Redwood. The build makes a copy for Cedar.
export { RedwoodError, ServiceValidationError } from '@redwoodjs/api'
export { context, setContext } from '@redwoodjs/context'
export { getAsyncStoreInstance } from '@redwoodjs/context/dist/store'
export { AuthenticationError, ForbiddenError } from '@redwoodjs/graphql-server'
