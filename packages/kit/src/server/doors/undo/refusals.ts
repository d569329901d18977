import { ROOT } from '../../../rules'
import { phrase } from '../../../rules/language'
import { ZodValidationError } from '../../errors'

export const refusal = (messages: string[], code: string): Error =>
  new ZodValidationError(
    messages.map((message) => ({ field: ROOT, message, code }))
  )

export const cannotBeUndone = (): Error =>
  refusal([phrase('This cannot be undone.')], 'final')
