import type { APIGatewayProxyResult } from 'aws-lambda'

import { jsonSchemaOf, knownEventSchema } from 'src/lib/common/zod'

let body: string | undefined

/** What the events function takes, as JSON Schema. */
export const handler = async (): Promise<APIGatewayProxyResult> => ({
  statusCode: 200,
  headers: { 'content-type': 'application/schema+json' },
  body: (body ??= JSON.stringify(jsonSchemaOf(knownEventSchema), null, 2)),
})
