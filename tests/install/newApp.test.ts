import assert from 'node:assert/strict'
import { execFileSync, spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'

import { root } from '../../scripts/lib/project'
import { freePort } from '../../scripts/lib/server'
import { signUp } from '../browser/support'
import { answering } from '../support/client'
import { openPage } from '../support/pages'
import { filesIn, scratchFolder, shellIn } from '../support/scratch'

import { whileStarted } from './started'

const folder = scratchFolder('new')
const app = path.join(folder, 'my app')
const heartwood = (outcome, args) =>
  shellIn(root)[outcome](`yarn heartwood ${args} "${app}"`)

/** Does what the Dockerfile says without Docker: each stage is a folder, which stands for /app. */
const replay = () => {
  const { read } = filesIn(app)
  const image = { env: {} }
  for (const line of read('Dockerfile').split('\n')) {
    const [verb, ...args] = line.split(' ')
    const rest = args.join(' ')
    if (verb === 'FROM') {
      image.folder = path.join(folder, args[2])
      fs.mkdirSync(image.folder)
    } else if (verb === 'COPY' && rest === '. .') {
      const excludes = read('.dockerignore')
        .replaceAll('**/', '')
        .trim()
        .split('\n')
      shellIn(app).ok(
        `tar -c ${excludes.map((each) => `--exclude='${each}'`).join(' ')} . | tar -x -C ${image.folder}`
      )
    } else if (verb === 'COPY') {
      const [from, ...places] = args
      const target = places.pop()
      const sources = places.map((each) =>
        each.replace('/app', `../${from.split('=')[1]}`)
      )
      const parent = target.endsWith('/') ? target : path.dirname(target)
      shellIn(image.folder).ok(
        `mkdir -p ${parent} && cp -al ${sources.join(' ')} ${target}`
      )
    } else if (verb === 'RUN') {
      // Only root can give a folder away.
      shellIn(image.folder).ok(
        process.getuid() === 0 ? rest : rest.replace(/ -[og] \d+/g, '')
      )
    } else if (verb === 'ENV') {
      Object.assign(
        image.env,
        Object.fromEntries(args.map((each) => each.split('=')))
      )
    } else if (verb === 'USER') {
      image.ids = rest.split(':').map(Number)
    } else if (verb === 'CMD') {
      image.command = JSON.parse(rest)
    }
  }
  return image
}

test('a new app is small, and is not written over', () => {
  heartwood('ok', 'new')
  const lines = shellIn(app).ok(
    'find api/src web/src -type f | xargs cat | wc -l'
  )
  assert.ok(Number(lines) < 2000, lines)
  assert.match(heartwood('fails', 'new'), /is not an empty folder/)
  assert.match(heartwood('ok', 'upgrade'), /Nothing to change/)
})

// The helpdesk's suite runs a new app's `npm test`.
test('its npm start lets someone sign up', () => whileStarted(app, signUp))

test('its Dockerfile’s last stage serves, as no root, with nothing to build with', async (t) => {
  const { folder: cwd, env, ids, command } = replay()
  const { has } = filesIn(cwd)
  for (const name of ['@redwoodjs/core', '@redwoodjs/vite', 'jest', 'eslint'])
    assert.ok(!has(`node_modules/${name}`), name)
  assert.ok(!has('.env') && ids[0] > 0)

  fs.chmodSync(folder, 0o755)
  const PORT = await freePort()
  const options = {
    cwd,
    ...(process.getuid() === 0 && { uid: ids[0], gid: ids[1] }),
    env: {
      ...env,
      PATH: `${path.dirname(process.execPath)}:/usr/bin:/bin`,
      HOST: '127.0.0.1',
      PORT,
      DATABASE_URL: `file:${cwd}/data/app.db`,
      SESSION_SECRET: randomBytes(32).toString('hex'),
    },
  }
  const child = spawn(command[0], command.slice(1), {
    ...options,
    stdio: ['ignore', 'ignore', 'inherit'],
  })
  const exited = once(child, 'exit')
  t.after(() => child.kill())
  const origin = `http://127.0.0.1:${PORT}`
  await answering(child, `${origin}/.redwood/functions/ready`)

  const email = await signUp(await openPage(t, origin))
  const role = [
    'node_modules/heartwood-kit/bin/heartwood.cjs',
    'role',
    email,
    'admin',
  ]
  assert.match(String(execFileSync('node', role, options)), /: admin/)
  child.kill()
  assert.deepEqual(await exited, [0, null])
})
