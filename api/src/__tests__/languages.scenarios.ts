export { standard } from './imports.scenarios'
