import { getOperationAST, GraphQLError, type ExecutionArgs } from 'graphql'

import { ANOTHER_USER, PAGE_OF } from '../../protocol/page'
import { phrase } from '../../rules/language'
import { propertiesOf } from '../../rules/unknown'

const refusal = (message: string, reason?: string): GraphQLError =>
  new GraphQLError(message, { extensions: { code: 'UNAUTHENTICATED', reason } })

/** The refusal of a request from a page that was drawn for someone who is not logged in now. */
export const wrongPage = ({
  contextValue,
  document,
  operationName,
}: ExecutionArgs): GraphQLError | undefined => {
  const { request, currentUser } = propertiesOf<{
    request: Request
    currentUser: { id: unknown }
  }>(contextValue)
  const token = request?.headers.get('authorization') ?? ''
  if (!token.startsWith(`Bearer ${PAGE_OF}`)) return undefined

  // What anyone may read, the page may go on showing.
  if (!currentUser)
    return getOperationAST(document, operationName)?.operation === 'query'
      ? undefined
      : refusal(phrase('Log in to do this'))
  return token === `Bearer ${PAGE_OF}${currentUser.id}`
    ? undefined
    : refusal(
        phrase('Someone else has logged in since this page was opened'),
        ANOTHER_USER
      )
}
