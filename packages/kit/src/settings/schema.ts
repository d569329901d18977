import * as z from 'zod'

import { isPostgres, unusableParameter } from '../database/url'

const MIN_SECRET_LENGTH = 32

const secret = z.string('is missing; `npm run setup` writes one to .env')

const wholeNumber = (min: number, max: number) => {
  const error = `must be a whole number from ${min} to ${max}`
  return z
    .string()
    .regex(/^\d+$/, error)
    .transform(Number)
    .pipe(z.number().min(min, error).max(max, error))
}

/** dbAuth keys its cipher with the first 32 characters, so those are what count. */
const isWeak = (value: string): boolean => {
  const key = value.slice(0, MIN_SECRET_LENGTH)
  return (
    key.length < MIN_SECRET_LENGTH ||
    new Set(key).size < 8 ||
    /(.{8}).*\1|secret|password|change.?me|example|12345678|abcdefgh/i.test(key)
  )
}

const envSchema = z
  .object({
    NODE_ENV: z
      .enum(
        ['development', 'test', 'production'],
        'must be development, test or production'
      )
      .default('production'),
    DATABASE_URL: z
      .string('is missing')
      .refine(
        (url) =>
          /^file:(?!:memory:)./.test(url) ||
          (isPostgres(url) && URL.canParse(url)),
        'must look like file:./dev.db or postgresql://user@host/name'
      )
      .refine(
        (url) => !/[?&]schema=(?!public(&|$))/.test(url),
        'must use the schema "public"'
      )
      .refine((url) => !unusableParameter(url), {
        error: ({ input }) =>
          `has a value for ${unusableParameter(String(input))} that cannot be honoured; see docs/deploy.md`,
      }),
    SESSION_SECRET: secret.min(
      MIN_SECRET_LENGTH,
      `must be at least ${MIN_SECRET_LENGTH} characters`
    ),
    WEBHOOK_SECRET: secret,
    PUBLIC_EXAMPLES: z.stringbool('must be true or false').optional(),
    ALLOWED_ORIGINS: z
      .string()
      .transform((list) => list.split(/[\s,]+/).filter(Boolean))
      .refine(
        (origins) =>
          origins.every(
            (origin) =>
              URL.canParse(origin) && new URL(origin).origin === origin
          ),
        'must be origins such as https://app.example.com, with commas between and no path'
      )
      .default([]),
    SMTP_URL: z
      .string()
      .refine(
        (url) => /^smtps?:\/\/./.test(url) && URL.canParse(url),
        'must look like smtps://user:password@mail.example.com'
      )
      .optional(),
    MAIL_FROM: z
      .string()
      .regex(/^[^\r\n]+@[^\r\n]+$/, 'must look like Name <name@example.com>')
      .optional(),
    MAIL_EVENTS: z.stringbool('must be true or false').default(true),
    APP_URL: z
      .string()
      .refine(
        (url) => /^https?:\/\/[^?#]+$/.test(url) && URL.canParse(url),
        'must look like https://app.example.com'
      )
      .transform((url) => url.replace(/\/+$/, ''))
      .optional(),
    REQUEST_TIMEOUT_SECONDS: wholeNumber(1, 3600).default(30),
    HOST: z.string().default('127.0.0.1'),
    PORT: wholeNumber(1, 65535).default(8910),
    API_PORT: wholeNumber(1, 65535).default(8911),
    RATE_LIMIT_PER_MINUTE: wholeNumber(0, 1_000_000_000).optional(),
    TRUST_PROXY: wholeNumber(0, 10).default(0),
    LOG_LEVEL: z
      .enum(
        ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'],
        'must be trace, debug, info, warn, error, fatal or silent'
      )
      .optional(),
  })
  .superRefine((env, context) => {
    if (env.NODE_ENV !== 'production') return
    for (const name of ['SESSION_SECRET', 'WEBHOOK_SECRET'] as const) {
      if (!isWeak(env[name])) continue
      context.addIssue({
        code: 'custom',
        path: [name],
        message: `is too weak for production; use ${MIN_SECRET_LENGTH} or more random characters (openssl rand -hex 32)`,
      })
    }
  })
  .transform((env) => ({
    ...env,
    PUBLIC_EXAMPLES: env.PUBLIC_EXAMPLES ?? env.NODE_ENV !== 'production',
    APP_URL:
      env.APP_URL ??
      (env.NODE_ENV === 'production'
        ? undefined
        : `http://localhost:${env.PORT}`),
    RATE_LIMIT_PER_MINUTE:
      env.RATE_LIMIT_PER_MINUTE ?? (env.NODE_ENV === 'production' ? 600 : 0),
  }))

export type Env = z.output<typeof envSchema>

export class EnvError extends Error {
  name = 'EnvError'
}

/** Throws an EnvError that names each bad variable, and never shows a value. */
export const parseEnv = (source: Record<string, string | undefined>): Env => {
  const result = envSchema.safeParse(
    Object.fromEntries(Object.entries(source).filter(([, value]) => value))
  )
  if (result.success) return result.data

  throw new EnvError(
    result.error.issues
      .map(({ path, message }) => `${path.join('.')} ${message}`)
      .join('\n')
  )
}
