import { fork, spawn } from 'node:child_process'
import { utimesSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'

import treeKill from 'tree-kill'

import { command } from '../../../../../scripts/lib/command'
import { fromRoot } from '../../../../../scripts/lib/project'

import {
  checkPort,
  prepareCode,
  prepareDatabase,
  prepareEnv,
  say,
} from './steps'

const runDevServers = (): void => {
  const dev = spawn('yarn', ['rw', 'dev'], {
    stdio: ['ignore', 'inherit', 'inherit'],
    shell: process.platform === 'win32',
  })
  dev.on('exit', (code) => process.exit(code ?? 0))
  // `rw dev` does not pass a signal on to its servers.
  process.on('SIGTERM', () => dev.pid && treeKill(dev.pid))
}

/** Vite sees the kit's build change. The API's watcher looks only at api/src. */
const watchKit = (): void => {
  fork(fromRoot('packages/kit/build.mjs'), ['--watch'], { execArgv: [] }).on(
    'message',
    () =>
      utimesSync(
        fromRoot('api/src/lib/zodValidation.ts'),
        new Date(),
        new Date()
      )
  )
}

const isReady = (origin: string): Promise<boolean> =>
  fetch(`${origin}/ready`).then(
    ({ ok }) => ok,
    () => false
  )

command({
  help: 'Usage: npm start',
  async run() {
    const env = prepareEnv()
    await checkPort('PORT', { host: '127.0.0.1', port: env.PORT })
    await checkPort('API_PORT', { host: '127.0.0.1', port: env.API_PORT })
    prepareCode()
    await prepareDatabase(env)

    say('Starting the dev servers')
    watchKit()
    runDevServers()
    while (!(await isReady(`http://127.0.0.1:${env.API_PORT}`)))
      await sleep(500)
    say(`Ready at http://localhost:${env.PORT}`)
  },
})
