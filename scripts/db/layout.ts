export { postgres, sqlite } from 'heartwood-kit/migrations'
