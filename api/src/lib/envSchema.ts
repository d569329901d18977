import { parseSettings, secret } from 'heartwood-kit/settings'
import * as z from 'zod'

export { EnvError } from 'heartwood-kit/settings'

/** The kit's settings, and this app's own. */
export const parseEnv = (source: Record<string, string | undefined>) => {
  const { PUBLIC_EXAMPLES, ...env } = parseSettings(source, {
    WEBHOOK_SECRET: secret,
    PUBLIC_EXAMPLES: z.stringbool('must be true or false').optional(),
    MAIL_EVENTS: z.stringbool('must be true or false').default(true),
  })
  return {
    ...env,
    PUBLIC_EXAMPLES: PUBLIC_EXAMPLES ?? env.NODE_ENV !== 'production',
  }
}

export type Env = ReturnType<typeof parseEnv>
