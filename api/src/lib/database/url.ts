export {
  isPostgres,
  sqlitePath,
  unusableParameter,
  urlNumber,
} from 'heartwood-kit/database'
