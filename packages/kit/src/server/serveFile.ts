import contentDisposition from 'content-disposition'

import type { Download } from './reads/files'

interface Event {
  httpMethod: string
  headers: Record<string, string | undefined>
  queryStringParameters: Record<string, string | undefined> | null
}

interface Reply {
  statusCode: number
  headers?: Record<string, string | number | boolean>
  body: string
  isBase64Encoded?: boolean
}

/** An `<img>` may show these, and none can hold a script. */
const PICTURE = /^image\/(png|jpeg|gif|webp|avif)$/

const HEADERS = {
  'cache-control': 'private, no-store',
  'content-security-policy': "default-src 'none'; sandbox",
  'x-content-type-options': 'nosniff',
}

const STATUSES: Record<string, number | undefined> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  INTERNAL_SERVER_ERROR: 503,
}

const refusal = (statusCode: number): Reply => ({
  statusCode,
  headers: { ...HEADERS, 'content-type': 'text/plain' },
  body:
    statusCode === 401
      ? 'Log in to see this file'
      : 'This file is not available',
})

/**
 * Makes the handler of the function `files`, given the app's GraphQL handler. It asks that for the
 * file as the caller, so the query's directive holds as well as the row's rule.
 */
export const serveFiles =
  <Context>(
    graphql: (event: never, context: Context) => Promise<{ body: string }>
  ) =>
  async (event: Event, context: Context): Promise<Reply> => {
    const { of = '', id = '', field = '' } = event.queryStringParameters ?? {}
    if (!['GET', 'HEAD'].includes(event.httpMethod)) return refusal(405)
    if (!/^[a-z]\w{0,99}$/.test(of)) return refusal(404)

    const query = `query ($id: String!, $field: String!) { file: ${of}File(id: $id, field: $field) { name type base64 } }`
    const asked = {
      ...event,
      httpMethod: 'POST',
      path: '/graphql',
      headers: {
        ...event.headers,
        accept: 'application/json',
        'content-type': 'application/json',
      },
      multiValueHeaders: undefined,
      queryStringParameters: null,
      multiValueQueryStringParameters: null,
      isBase64Encoded: false,
      body: JSON.stringify({ query, variables: { id, field } }),
    }
    const { data, errors } = JSON.parse(
      (await graphql(asked as never, context)).body
    )
    const file: Download | undefined = data?.file
    if (!file) return refusal(STATUSES[errors?.[0]?.extensions?.code] ?? 404)

    return {
      statusCode: 200,
      headers: {
        ...HEADERS,
        'content-type': PICTURE.test(file.type)
          ? file.type
          : 'application/octet-stream',
        'content-disposition': contentDisposition(file.name, {
          fallback: file.name.replace(/[^ -~]|%/g, '_'),
        }),
      },
      body: file.base64,
      isBase64Encoded: true,
    }
  }
