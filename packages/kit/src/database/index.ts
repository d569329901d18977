export { clientClassFor, clientOptions, containingFor } from './client'
export { PostgresAdapter } from './postgres'
export { isReady } from './ready'
export {
  currentWrites,
  mayHaveSaved,
  requestWrites,
  RequestWrites,
} from './requestWrites'
export { SqliteAdapter } from './sqlite'
export { isPostgres, sqlitePath, unusableParameter, urlNumber } from './url'
