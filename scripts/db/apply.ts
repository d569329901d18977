export {
  ACCEPTS_LOSS,
  applyMigrations,
  type Options,
} from 'heartwood-kit/migrations'
