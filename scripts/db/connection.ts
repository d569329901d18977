export {
  LOCK_WAIT_MS,
  quote,
  withConnection,
  type Connection,
  type Row,
  type Table,
} from 'heartwood-kit/migrations'
