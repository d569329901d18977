export { childWrites, linksThrough, linksTo } from './childWrites'
export { asText, toBigInt, toText } from './columns'
export { NotFoundError, ZodValidationError } from './errors'
export { forPrisma, type PrismaOptions } from './forPrisma'
export { useFieldErrors } from './graphql/useFieldErrors'
export { readJsonBody } from './jsonBody'
export { addressOf, keyOf } from './keys'
export { EXPORT_PAGE_SIZE, IMPORT_HEADER } from '../sheet/limits'
export { importRows } from './importRows'
export { inLanguage, requestLanguage } from './language'
export { lockRow } from './lockRow'
export { loginId } from './loginId'
export { checkRelated, optionsFor } from './related'
export {
  safeValidateWithChecks,
  validateWithChecks,
  type ServerCheck,
} from './serverChecks'
export { withSqliteLock } from './sqliteLock'
export {
  safeValidateWithZod,
  validateWithZod,
  type ValidationResult,
} from './validate'
