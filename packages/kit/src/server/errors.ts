import { fieldIssues, MAX_ISSUES, ROOT, type FieldIssue } from '../rules'
import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import {
  AuthenticationError,
  context,
  ForbiddenError,
  RedwoodError,
  ServiceValidationError,
} from './framework'

export const VALIDATION_FAILED = 'Validation failed'

/** The `extensions` that Redwood's `<Form error>` reads, with the issues beside them. */
export const validationExtensions = (issues: FieldIssue[]) => {
  // With no prototype, a field called `constructor` is a key like any other.
  const messages: Record<string, string[]> = Object.create(null)
  for (const { field, message } of issues)
    (messages[field] ??= []).push(message)
  return {
    code: 'BAD_USER_INPUT',
    properties: { messages: { ...messages }, issues },
  }
}

/** Bad input, field by field. */
export class ZodValidationError extends ServiceValidationError {
  readonly issues: FieldIssue[]

  /** From a ZodError, or from issues that you found yourself. */
  constructor(source: Parameters<typeof fieldIssues>[0] | FieldIssue[]) {
    // Bad input is no bug, and a stack would cost more than the validation did.
    const { stackTraceLimit } = Error
    Error.stackTraceLimit = 0
    super(phrase(VALIDATION_FAILED))
    Error.stackTraceLimit = stackTraceLimit
    // The parent class resets the prototype to its own.
    Object.setPrototypeOf(this, new.target.prototype)
    this.name = 'ZodValidationError'
    this.issues = Array.isArray(source)
      ? source.slice(0, MAX_ISSUES)
      : fieldIssues(source)
    this.extensions = validationExtensions(this.issues)
  }

  /** `guardedDb`'s for a taken value is of Prisma's class. */
  static [Symbol.hasInstance](error: unknown): boolean {
    return this === ZodValidationError
      ? Array.isArray(propertiesOf(error).issues) &&
          propertiesOf(propertiesOf(error).extensions).code === 'BAD_USER_INPUT'
      : Object.prototype.isPrototypeOf.call(this.prototype, error as object)
  }
}

/** A refusal that is about no one field. */
export const refusal = (
  message: string | string[],
  code = 'server_check'
): ZodValidationError =>
  new ZodValidationError(
    [message].flat().map((each) => ({ field: ROOT, message: each, code }))
  )

export const spentLink = (): Error =>
  refusal(
    phrase('This link has expired or has been used. Ask for a new one'),
    'invalid_token'
  )

/** The row is absent, or someone else's. The two look the same on purpose. */
export class NotFoundError extends RedwoodError {
  constructor(message = phrase('That record was not found')) {
    super(message, { code: 'NOT_FOUND' })
    this.name = 'NotFoundError'
  }

  /** `guardedDb`'s is of Prisma's class. */
  static [Symbol.hasInstance](error: unknown): boolean {
    return propertiesOf(propertiesOf(error).extensions).code === 'NOT_FOUND'
  }
}

/** For something that the caller may see, but not do. */
export const notAllowed = (): Error =>
  context.currentUser
    ? new ForbiddenError(phrase('You are not allowed to do this'))
    : new AuthenticationError(phrase('Log in to do this'))

/** Whether an error was written for the client to read. */
export const isForClient = (error: unknown): boolean =>
  [RedwoodError, NotFoundError, ZodValidationError].some(
    (kind) => error instanceof kind
  )
