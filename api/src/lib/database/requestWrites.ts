export {
  currentWrites,
  mayHaveSaved,
  requestWrites,
  RequestWrites,
} from 'heartwood-kit/database'
