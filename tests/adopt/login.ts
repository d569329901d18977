// docs/adopt-login.md, followed in an adopted app.

import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'

import { startSmtp } from '../../api/test/smtp'
import { followTutorial } from '../../scripts/bench/tutorial'
import { freePort } from '../../scripts/lib/server'
import {
  answering,
  cookieOf,
  eventually,
  graphql,
  post,
} from '../support/client'
import { schemaDiff } from '../support/schemaDiff'
import { cleanEnv } from '../support/scratch'

const DATABASE_URL = 'file:./login.db'

export const addLogin = async (app) => {
  const commands = []
  followTutorial(
    app.folder,
    (command) => commands.push(command),
    'docs/adopt-login.md'
  )
  for (const command of commands) {
    // Prisma's own command needs its native engine.
    if (command.includes('migrate dev'))
      app.write(
        'api/db/migrations/1_login/migration.sql',
        await schemaDiff(undefined, app.read('api/db/schema.prisma'))
      )
    else
      app.ok(command, { DATABASE_URL, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' })
  }
}

const serve = async (t, app, SMTP_URL) => {
  const PORT = String(await freePort())
  const server = spawn(process.execPath, ['api/dist/server.js'], {
    cwd: app.folder,
    stdio: ['ignore', 'ignore', 'inherit'],
    env: cleanEnv({
      ...app.env,
      ...{ DATABASE_URL, PORT, SMTP_URL },
      SESSION_SECRET: randomBytes(32).toString('hex'),
      APP_URL: 'https://app.example.com',
    }),
  })
  t.after(() => server.kill())
  const origin = `http://127.0.0.1:${PORT}`
  await answering(server, origin)
  return { origin, api: `${origin}/.redwood/functions` }
}

export const signUpAndResetAPassword = async (t, app) => {
  const smtp = await startSmtp()
  t.after(() => smtp.stop())
  const server = await serve(t, app, smtp.url)
  const ada = { username: 'ada@example.com', password: 'Sturdy-oak-7' }
  const auth = (method, values) =>
    post(`${server.api}/auth`, { method, ...ada, ...values })
  const labels = async (cookie = '') => {
    const { data, errors } = await graphql(server, '{ labels { id } }', {
      cookie,
      'auth-provider': 'dbAuth',
    })
    return data?.labels ?? errors[0].message
  }
  const REFUSED = 'Log in to do this'

  assert.match(await (await fetch(server.origin)).text(), /redwood-app/)
  assert.equal(await labels(), REFUSED)
  const cookie = cookieOf(await auth('signup'))
  assert.deepEqual(await labels(cookie), [])
  assert.match(await (await auth('signup')).text(), /Email is already taken/)

  await auth('forgotPassword')
  await eventually(() => smtp.received.length > 0)
  const [, resetToken] = /reset-password#(\S+)/.exec(smtp.received[0].text)
  const password = 'Another-oak-8'
  await auth('resetPassword', { resetToken, password })
  assert.equal(await labels(cookie), REFUSED)
  assert.equal((await auth('login')).status, 400)
  assert.deepEqual(
    await labels(cookieOf(await auth('login', { password }))),
    []
  )

  const large = await post(`${server.api}/graphql`, { query: 'x'.repeat(2e6) })
  assert.equal(large.status, 413)
}

export const refuseToDropEmails = (app) => {
  app.write(
    'api/db/migrations/2_drop/migration.sql',
    'DROP INDEX "User_email_key"; ALTER TABLE "User" DROP COLUMN "email";'
  )
  assert.match(
    app.fails('yarn heartwood db:deploy', { DATABASE_URL }),
    /User.email would be dropped/
  )
}
