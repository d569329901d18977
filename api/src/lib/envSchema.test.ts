import { parseEnv } from './envSchema'

const good = {
  NODE_ENV: 'development',
  DATABASE_URL: 'file:./dev.db',
  SESSION_SECRET: 'kq3Vh8ZmT1xw5NcLr0bYe7UaJd2GsPf9',
  WEBHOOK_SECRET: 'Zr4Lw9QbX2nd6HsKc1tVy8MeAj3UgFo7',
}

it('opens the examples in development only, unless told otherwise', () => {
  const open = (changes) => parseEnv({ ...good, ...changes }).PUBLIC_EXAMPLES
  expect(open({})).toBe(true)
  expect(open({ PUBLIC_EXAMPLES: 'false' })).toBe(false)
  expect(open({ NODE_ENV: 'production' })).toBe(false)
  expect(open({ NODE_ENV: undefined })).toBe(false)
  expect(open({ NODE_ENV: 'production', PUBLIC_EXAMPLES: 'true' })).toBe(true)
})

it('limits the rate in production only, unless told otherwise', () => {
  const rate = (changes) =>
    parseEnv({ ...good, ...changes }).RATE_LIMIT_PER_MINUTE
  expect(rate({})).toBe(0)
  expect(rate({ NODE_ENV: 'production' })).toBe(600)
  expect(rate({ NODE_ENV: 'production', RATE_LIMIT_PER_MINUTE: '0' })).toBe(0)
})

it.each([
  ['DATABASE_URL', 'mysql://user:hunter2@host/db'],
  ['DATABASE_URL', 'postgresql://user:hunter2@host/db?schema=other'],
  ['DATABASE_URL', 'postgresql://user:hunter2@host/db?connection_limit=many'],
  [
    'DATABASE_URL',
    'postgresql://host/db?sslidentity=a.p12&sslpassword=hunter2',
  ],
  ['ALLOWED_ORIGINS', 'https://example.com/path'],
  ['DATABASE_URL', ''],
  ['SESSION_SECRET', 'hunter2'],
  ['PORT', '70000'],
  ['RATE_LIMIT_PER_MINUTE', '-1'],
  ['PUBLIC_EXAMPLES', 'maybe'],
])('names %s when it is %j, without the value', (name, value) => {
  const parse = () => parseEnv({ ...good, [name]: value })
  expect(parse).toThrow(new RegExp(`^${name} [^\\n]+$`))
  expect(parse).not.toThrow('hunter2')
})

it.each([
  'a'.repeat(64),
  'change-me-before-you-deploy-this-app',
  'q1w2e3r4t5'.repeat(4),
])('refuses the secret %s in production only', (SESSION_SECRET) => {
  expect(parseEnv({ ...good, SESSION_SECRET })).toMatchObject({
    SESSION_SECRET,
  })
  expect(() =>
    parseEnv({ ...good, SESSION_SECRET, NODE_ENV: 'production' })
  ).toThrow('SESSION_SECRET is too weak')
})
