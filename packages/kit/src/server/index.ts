export type { Rule } from './access/rule'
export { withAccess } from './withAccess'
export { asText, toBigInt, toText } from './prisma/columns'
export { notAllowed, NotFoundError, ZodValidationError } from './errors'
export { forPrisma, type PrismaOptions } from './forPrisma'
export { acceptUploads } from './graphql/cedarUploads'
export { useSavedOnce } from './graphql/useSavedOnce'
export { useFieldErrors } from './graphql/useFieldErrors'
export { readJsonBody } from './validation/jsonBody'
export { addressOf, keyOf } from './prisma/keys'
export { EXPORT_PAGE_SIZE, IMPORT_HEADER } from '../sheet/limits'
export { inLanguage, requestLanguage } from './language'
export { limitCalls } from './limitCalls'
export { lockRow } from './prisma/lockRow'
export { loginId } from './access/loginId'
export {
  safeValidateWithChecks,
  validateWithChecks,
  type ServerCheck,
} from './validation/serverChecks'
export { readUploads } from '../uploads/readUpload'
export { serveFiles } from './serveFile'
export { withSqliteLock } from './prisma/stockSqlite'
export {
  safeValidateWithZod,
  validateWithZod,
  type ValidationResult,
} from './validation/validate'
export { jsonReply, repliesFor, SERVER_FAULT } from './replies'
