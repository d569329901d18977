import { fork, spawn } from 'node:child_process'
import { existsSync, utimesSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'

import treeKill from 'tree-kill'

import { command } from '../../shell/command'
import { fromRoot } from '../../shell/project'

import { prepareEnv } from './env'
import { checkPort, prepareCode, prepareDatabase, say } from './steps'

const runDevServers = (): void => {
  const dev = spawn('yarn', ['rw', 'dev'], {
    stdio: ['ignore', 'inherit', 'inherit'],
    shell: process.platform === 'win32',
  })
  dev.on('exit', (code) => process.exit(code ?? 0))
  // `rw dev` does not pass a signal on to its servers.
  process.on('SIGTERM', () => dev.pid && treeKill(dev.pid))
}

/** In Heartwood's own checkout. Vite sees the kit's build change. The API's watcher looks only at api/src. */
const watchKit = (): void => {
  const build = fromRoot('packages/kit/build.mjs')
  if (!existsSync(build)) return
  fork(build, ['--watch'], { execArgv: [] }).on('message', () =>
    utimesSync(fromRoot('api/src/lib/zodValidation.ts'), new Date(), new Date())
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
