export { readMigrations, type Migration } from 'heartwood-kit/migrations'
