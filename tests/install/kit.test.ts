import assert from 'node:assert/strict'
import { spawn, spawnSync } from 'node:child_process'
import { test } from 'node:test'

import treeKill from 'tree-kill'

import { mendedHeaders } from '../../scripts/bootstrap/headers.mjs'
import { root } from '../../scripts/lib/project'
import { freePort } from '../../scripts/lib/server'
import { eventually } from '../support/client'
import { filesIn, scratchFolder, shellIn } from '../support/scratch'

const packed = scratchFolder('kit')
const TARBALL = `${packed}/heartwood-kit-*.tgz`

// Made through one build, and read through the other.
const USE = `
  import { createRequire } from 'node:module'
  import { number } from 'heartwood-kit'
  const { fieldInfo } = createRequire(import.meta.url)('heartwood-kit')
  const rule = number('Distance')
  console.log(fieldInfo(rule).label, rule.parse('2,5'))`

const expectInstalls = (command, env) => {
  const folder = scratchFolder('user')
  const { write } = filesIn(folder)
  const { ok } = shellIn(folder, env)
  write('package.json', '{ "packageManager": "yarn@4.6.0" }')
  write('.yarnrc.yml', 'nodeLinker: node-modules\n')
  write('use.mjs', USE)
  ok(command)
  assert.equal(ok('node use.mjs'), 'Distance 2.5\n')
  assert.match(ok('node_modules/.bin/heartwood --help'), /adopt/)
}

test('the package passes publint and attw', () => {
  const { ok } = shellIn(root)
  ok(`cd packages/kit && npm pack --pack-destination ${packed}`)
  ok(`yarn publint run ${TARBALL} --strict`)
  ok(`yarn attw ${TARBALL} --exclude-entrypoints theme.css`)
  assert.doesNotMatch(ok(`tar -tzf ${TARBALL}`), /\/src\/|\.test\.js$/m)
})

test('it installs from its tarball', () =>
  expectInstalls(`npm install ${TARBALL} zod@4.6.7`))

test('it installs from a git URL', async (t) => {
  const repository = scratchFolder('git')
  shellIn(root).ok(
    `git ls-files -z -co --exclude-standard | tar -c --null -T - | tar -x -C ${repository}`
  )
  shellIn(repository).ok(
    'git init -q && git add -A && git -c user.name=t -c user.email=t@example.com commit -qm all'
  )
  const port = await freePort()
  const url = `git://127.0.0.1:${port}/.git`
  const daemon = spawn(
    'git',
    [
      'daemon',
      '--listen=127.0.0.1',
      `--port=${port}`,
      `--base-path=${repository}`,
      '--export-all',
    ],
    { stdio: 'ignore' }
  )
  t.after(() => new Promise((done) => treeKill(daemon.pid, done)))
  await eventually(() => spawnSync('git', ['ls-remote', url]).status === 0)

  expectInstalls(
    `touch yarn.lock && yarn add zod@4.6.7 'heartwood-kit@${url}#workspace=heartwood-kit'`,
    {
      npm_config_nodedir: mendedHeaders(`${process.execPath}/../..`),
      YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
    }
  )
})
