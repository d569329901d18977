import type { APIGatewayProxyEvent, Context } from 'aws-lambda'

import { getEventHeader } from '@redwoodjs/api'

import {
  forgotPasswordSchema,
  loginSchema,
  resetPasswordSchema,
  say,
  signupSchema,
} from 'src/lib/common/zod'
import { faultReply, jsonReply, refusedReply } from 'src/lib/jsonReply'
import { languages } from 'src/lib/languages'
import { changePassword } from 'src/lib/members/changePassword'
import { runDbAuth } from 'src/lib/members/dbAuth'
import {
  forgotPassword,
  isResetOn,
  resetPassword,
} from 'src/lib/members/resetPassword'
import { endSession, findSession } from 'src/lib/members/sessions'
import {
  inLanguage,
  readJsonBody,
  requestLanguage,
  validateWithZod,
  ZodValidationError,
} from 'src/lib/zodValidation'

const answer = async (event: APIGatewayProxyEvent, context: Context) => {
  const body = event.body
    ? readJsonBody(event)
    : { success: true as const, data: {} }
  if (!body.success) throw new ZodValidationError(body.errors)
  const method = event.queryStringParameters?.method ?? Object(body.data).method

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
      const signup = validateWithZod(body.data, signupSchema)
      return runDbAuth(request(signup), { context, signup })
    }
    case 'login':
      return runDbAuth(request(validateWithZod(body.data, loginSchema)), {
        context,
      })
    case 'forgotPassword': {
      const asked = validateWithZod(body.data, forgotPasswordSchema)
      if (!isResetOn())
        return jsonReply(503, {
          error: say('Mail is off here, so a password cannot be reset'),
        })
      await forgotPassword(request(asked), context)
      return jsonReply(200, {})
    }
    case 'resetPassword':
      return resetPassword(
        request(validateWithZod(body.data, resetPasswordSchema)),
        context
      )
    case 'logout':
      if (isPost) await endSession(cookie)
      return runDbAuth(request(), { context })
    case 'getToken': {
      const headers = cookie && (await findSession(cookie)) ? { cookie } : {}
      return runDbAuth({ ...request(), headers }, { context })
    }
    case 'changePassword': {
      const session = isPost && (await findSession(cookie))
      if (!session) return jsonReply(401, { error: say('Log in to do this') })
      await changePassword(body.data, session)
      return jsonReply(200, { changed: true })
    }
    default:
      return jsonReply(404, { error: 'No such method' })
  }
}

export const handler = (event: APIGatewayProxyEvent, context: Context) =>
  inLanguage(
    requestLanguage((name) => getEventHeader(event, name), languages),
    () => answer(event, context)
  ).catch((error: unknown) =>
    error instanceof ZodValidationError
      ? refusedReply(error.issues, {
          // What a client written for plain dbAuth shows.
          error: error.issues.map(({ message }) => message).join('. '),
        })
      : faultReply(error)
  )
