import { spawn } from 'node:child_process'

import { chromium } from '@playwright/test'
import treeKill from 'tree-kill'

import { chromiumOptions } from '../../scripts/lib/chromium'
import { freePort } from '../../scripts/lib/server'

import { answering } from './client'
import { cleanEnv } from './scratch'

/** A page with cookies of its own, in a Chromium that closes with the test. */
export const openPage = async (t, origin, options = {}) => {
  const browser = await chromium.launch(chromiumOptions())
  t.after(() => browser.close())
  const context = await browser.newContext({
    // The session cookie is Secure, which Chromium allows only by this name.
    baseURL: origin.replace('127.0.0.1', 'localhost'),
    ...options,
  })
  return context.newPage()
}

/** Serves another app's build on loopback until the test ends, and opens a page on it. */
export const openServed = async (t, { folder, env }, cli) => {
  const [web, api] = [await freePort(), await freePort()]
  const flags = `--webHost 127.0.0.1 --apiHost 127.0.0.1 --webPort ${web} --apiPort ${api}`
  const server = spawn('yarn', [cli, 'serve', ...flags.split(' ')], {
    cwd: folder,
    env: cleanEnv(env),
    stdio: ['ignore', 'ignore', 'inherit'],
  })
  t.after(() => new Promise((done) => treeKill(server.pid, 'SIGKILL', done)))
  for (const port of [web, api])
    await answering(server, `http://127.0.0.1:${port}`)
  return openPage(t, `http://127.0.0.1:${web}`)
}
