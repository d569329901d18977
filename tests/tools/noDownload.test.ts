import assert from 'node:assert/strict'
import { exec, execSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import path from 'node:path'
import { test } from 'node:test'

import { root } from '../../scripts/lib/project'
import { cleanEnv, scratchFolder } from '../support/scratch'

const folder = scratchFolder('engine')
const typo = path.join(folder, 'typo.prisma')
writeFileSync(
  typo,
  readFileSync(path.join(root, 'api/db/schema.prisma'), 'utf8').replace(
    'model Member',
    'modle Member'
  )
)

/** Runs Prisma's CLI with its downloads pointed at a server here, which counts them. */
const prisma = async (args, { DATABASE_URL, cwd = root }) => {
  const asked = []
  const mirror = createServer((request, response) => {
    asked.push(request.url)
    response.writeHead(404).end()
  }).listen(0, '127.0.0.1')
  await once(mirror, 'listening')

  const env = cleanEnv({
    DATABASE_URL,
    PRISMA_ENGINES_MIRROR: `http://127.0.0.1:${mirror.address().port}`,
    XDG_CACHE_HOME: folder,
  })
  delete env.PRISMA_QUERY_ENGINE_LIBRARY
  const output = await new Promise((resolve) =>
    exec(
      `node "${root}/node_modules/prisma/build/index.js" ${args}`,
      { cwd, env },
      (_error, stdout, stderr) => resolve(stdout + stderr)
    )
  )
  mirror.close()
  assert.deepEqual(asked, [])
  return output
}

const URLS = ['file:./unused.db', 'postgresql://127.0.0.1:1/none', '']

for (const DATABASE_URL of URLS) {
  test(`Prisma downloads no engine with the URL "${DATABASE_URL}"`, async () => {
    for (const schema of ['schema.prisma', 'postgres/schema.prisma']) {
      await prisma(`validate --schema "${root}/api/db/${schema}"`, {
        DATABASE_URL,
      })
    }
  })
}

test('a typo in the Prisma schema is named, from where `yarn rw prisma` runs too', async () => {
  const output = await prisma(`generate --schema ${typo}`, {
    DATABASE_URL: URLS[0],
    cwd: path.join(root, 'api'),
  })
  assert.match(output, /modle Member/)
})

test('a bare `yarn` command has Redwood’s telemetry off before it starts', () => {
  const env = cleanEnv()
  delete env.REDWOOD_DISABLE_TELEMETRY
  const seen = execSync('yarn node -p process.env.REDWOOD_DISABLE_TELEMETRY', {
    cwd: root,
    env,
  })
  assert.equal(String(seen), '1\n')
})
