import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'

import { chromium } from '@playwright/test'

import { chromiumOptions } from '../../scripts/lib/chromium'
import { freePort } from '../../scripts/lib/server'
import { eventually } from '../support/client'
import { cleanEnv } from '../support/scratch'

/** Runs `npm start` until `visit` is done, and gives what it printed. */
export const whileStarted = async (app, visit, more = {}) => {
  const [PORT, API_PORT] = [String(await freePort()), String(await freePort())]
  const env = cleanEnv({
    PORT,
    API_PORT,
    DATABASE_URL: 'file:./chosen.db',
    ...more,
  })
  const npm = spawn('npm', ['start'], { cwd: app, env })
  const exited = once(npm, 'exit')
  let output = ''
  for (const stream of [npm.stdout, npm.stderr])
    stream.on('data', (chunk) => (output += chunk))

  const browser = await chromium.launch(chromiumOptions())
  try {
    await eventually(
      () => output.includes('> Ready at') || npm.exitCode !== null,
      1200
    )
    assert.equal(npm.exitCode, null, output)
    await visit(await browser.newPage({ baseURL: `http://localhost:${PORT}` }))
  } finally {
    await browser.close()
    npm.kill()
    await exited
  }

  for (const port of [PORT, API_PORT]) {
    await eventually(() =>
      fetch(`http://127.0.0.1:${port}`).then(
        () => false,
        () => true
      )
    )
  }
  return output
}
