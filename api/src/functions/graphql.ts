import { mayHaveSaved } from 'heartwood-kit/database'
import { traceOptions } from 'heartwood-kit/settings'

import { createGraphQLHandler } from '@redwoodjs/graphql-server'

import directives from 'src/directives/**/*.{js,ts}'
import sdls from 'src/graphql/**/*.sdl.{js,ts}'
import services from 'src/services/**/*.{js,ts}'

import { authDecoder, getCurrentUser } from 'src/lib/auth'
import * as schemas from 'src/lib/common/zod'
import { db } from 'src/lib/db'
import { env } from 'src/lib/env'
import { SERVER_FAULT } from 'src/lib/jsonReply'
import { languages } from 'src/lib/languages'
import { logger } from 'src/lib/logger'
import { useFieldErrors, useSavedOnce } from 'src/lib/zodValidation'

export const handler = createGraphQLHandler({
  authDecoder,
  getCurrentUser,
  loggerConfig: { logger, options: {} },
  openTelemetryOptions: traceOptions(env),
  directives,
  sdls,
  services,
  extraPlugins: [
    useSavedOnce({ receipts: db.saveReceipt, mayHaveSaved }),
    useFieldErrors({ schemas, logger, languages }),
  ],
  armorConfig: {
    maxDepth: { n: 8 },
    maxAliases: { n: 15 },
    maxTokens: { n: 2000 },
    // useFieldErrors logs these, as one line.
    logErrors: false,
  },
  defaultError: SERVER_FAULT,
})
