import type { APIGatewayProxyEvent, Context } from 'aws-lambda'

import { getEventHeader } from '@redwoodjs/api'

import { say } from '../rules'
import { isRecord } from '../rules/blank'
import { ZodValidationError } from '../server/errors'
import { inLanguage, requestLanguage } from '../server/language'
import { jsonReply, repliesFor } from '../server/replies'
import { readJsonBody } from '../server/validation/jsonBody'
import { validateWithZod } from '../server/validation/validate'

import type { Accounts } from './accounts'
import { changePassword } from './changePassword'
import { runDbAuth } from './dbAuth'
import { forgotPassword, isResetOn, resetPassword } from './resetPassword'
import { endSession, findSession } from './sessions'

const answer = async (
  accounts: Accounts,
  event: APIGatewayProxyEvent,
  context: Context
) => {
  const body = event.body
    ? readJsonBody(event)
    : { success: true as const, data: {} }
  if (!body.success) throw new ZodValidationError(body.errors)
  const method =
    event.queryStringParameters?.method ??
    (isRecord(body.data) ? String(body.data.method) : undefined)
  const { schemas } = accounts

  // dbAuth gets a new request, with nothing in it that has not been checked.
  const request = (checked: object = {}) => ({
    ...event,
    queryStringParameters: { method },
    body: JSON.stringify(checked),
    isBase64Encoded: false,
    // With a stale cookie, it would answer a login with a logout.
    headers: {},
  })
  const cookie = getEventHeader(event, 'Cookie')
  const isPost = event.httpMethod === 'POST'

  switch (method) {
    case 'signup': {
      const signup = validateWithZod(body.data, schemas.signupSchema)
      return runDbAuth(accounts, request(signup), { context, signup })
    }
    case 'login':
      return runDbAuth(
        accounts,
        request(validateWithZod(body.data, schemas.loginSchema)),
        {
          context,
        }
      )
    case 'forgotPassword': {
      if (!schemas.forgotPasswordSchema) break
      const asked = validateWithZod(body.data, schemas.forgotPasswordSchema)
      if (!isResetOn(accounts))
        return jsonReply(503, {
          error: say('Mail is off here, so a password cannot be reset'),
        })
      await forgotPassword(accounts, request(asked), context)
      return jsonReply(200, {})
    }
    case 'resetPassword':
      if (!schemas.resetPasswordSchema) break
      return resetPassword(
        accounts,
        request(validateWithZod(body.data, schemas.resetPasswordSchema)),
        context
      )
    case 'logout':
      if (isPost) await endSession(accounts, cookie)
      return runDbAuth(accounts, request(), { context })
    case 'getToken': {
      const headers =
        cookie && (await findSession(accounts, cookie)) ? { cookie } : {}
      return runDbAuth(accounts, { ...request(), headers }, { context })
    }
    case 'changePassword': {
      if (!schemas.changePasswordSchema) break
      const session = isPost && (await findSession(accounts, cookie))
      if (!session) return jsonReply(401, { error: say('Log in to do this') })
      await changePassword(accounts, body.data, session)
      return jsonReply(200, { changed: true })
    }
  }
  return jsonReply(404, { error: 'No such method' })
}

/** The auth function. */
export const handle = (
  accounts: Accounts,
  event: APIGatewayProxyEvent,
  context: Context
) => {
  const { faultReply, refusedReply } = repliesFor(accounts.logger)
  return inLanguage(
    requestLanguage(
      (name) => getEventHeader(event, name),
      accounts.languages ?? []
    ),
    () => answer(accounts, event, context)
  ).catch((error: unknown) =>
    error instanceof ZodValidationError
      ? refusedReply(error.issues, {
          // What a client written for plain dbAuth shows.
          error: error.issues.map(({ message }) => message).join('. '),
        })
      : faultReply(error)
  )
}
