export { ACCEPTS_LOSS, applyMigrations, type Options } from './apply'
export {
  LOCK_WAIT_MS,
  quote,
  withConnection,
  type Connection,
  type Row,
  type SqlTable,
} from './connection'
export { readMigrations, type Migration } from './history'
export { keepingValues } from './keepValues'
export { postgres, sqlite } from './layout'
export { generateClients, prisma } from './prisma'
