import pickBy from 'lodash/pickBy.js'
import * as z from 'zod'

import { isPostgres, unusableParameter } from '../database/url'

const MIN_SECRET_LENGTH = 32

/** For a setting of the app's own that set-up fills with random text, and that must be strong in production. */
export const secret = z.string('is missing; `npm run setup` writes one to .env')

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

const SETTINGS = {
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
  ALLOWED_ORIGINS: z
    .string()
    .transform((list) => list.split(/[\s,]+/).filter(Boolean))
    .refine(
      (origins) =>
        origins.every(
          (origin) => URL.canParse(origin) && new URL(origin).origin === origin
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
  TRUST_PROXY: wholeNumber(0, 10).optional(),
  OTEL_EXPORTER_OTLP_ENDPOINT: z.string().optional(),
  LOG_LEVEL: z
    .enum(
      ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'],
      'must be trace, debug, info, warn, error, fatal or silent'
    )
    .optional(),
}

type Given = z.output<z.ZodObject<typeof SETTINGS>>

export type Settings = Given & { RATE_LIMIT_PER_MINUTE: number }

export class EnvError extends Error {
  name = 'EnvError'

  constructor(
    message: string,
    readonly missingSecrets: string[] = []
  ) {
    super(message)
  }
}

const withDefaults = (given: Given): Settings => {
  const isLive = given.NODE_ENV === 'production'
  return {
    ...given,
    APP_URL:
      given.APP_URL ?? (isLive ? undefined : `http://localhost:${given.PORT}`),
    RATE_LIMIT_PER_MINUTE: given.RATE_LIMIT_PER_MINUTE ?? (isLive ? 600 : 0),
  }
}

/**
 * The kit's settings, and the app's `own`.
 * @throws {EnvError} that names each bad variable, and never shows a value.
 */
export const parseSettings = <Own extends z.ZodRawShape = Record<never, never>>(
  source: Record<string, string | undefined>,
  own?: Own
): Settings & z.output<z.ZodObject<Own>> => {
  const secrets = [
    'SESSION_SECRET',
    ...Object.keys(pickBy(own, (rule) => rule === secret)),
  ]
  const { data, error } = z
    .object({ ...SETTINGS, ...own })
    .safeParse(pickBy(source))
  if (error) {
    throw new EnvError(
      error.issues
        .map(({ path, message }) => `${path.join('.')} ${message}`)
        .join('\n'),
      secrets.filter((name) => !(name in source))
    )
  }

  const settings = withDefaults(data as Given)
  const weak = secrets.filter((name) => isWeak(source[name] ?? ''))
  if (settings.NODE_ENV === 'production' && weak.length > 0) {
    const advice = `use ${MIN_SECRET_LENGTH} or more random characters (openssl rand -hex 32)`
    throw new EnvError(
      weak
        .map((name) => `${name} is too weak for production; ${advice}`)
        .join('\n')
    )
  }
  return settings as Settings & z.output<z.ZodObject<Own>>
}
