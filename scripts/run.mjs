// The entry point of `npm start`, `npm test`, `npm run setup`, `build` and
// `serve`. It runs before anything is installed, so it and ./bootstrap
// are plain JavaScript on Node's own modules.

import { buildKit, restorePackedFiles } from './bootstrap/checkout.mjs'
import { install } from './bootstrap/install.mjs'
import { checkNode, fail, root, runTask } from './bootstrap/system.mjs'
import { provideYarn } from './bootstrap/yarn.mjs'

const task = process.argv[2]
if (!['install', 'setup', 'start', 'test', 'build', 'serve'].includes(task)) {
  fail(
    'Usage: node scripts/run.mjs install | setup | start | test | build | serve'
  )
}

checkNode(process.versions.node)
process.chdir(root)
process.env.REDWOOD_DISABLE_TELEMETRY = '1'
process.env.CHECKPOINT_DISABLE = '1'
if (task === 'serve' || task === 'build') process.env.NODE_ENV = 'production'
if (task === 'start') process.env.NODE_ENV = 'development'
if (task === 'test') delete process.env.NODE_ENV

restorePackedFiles()
provideYarn({ forUser: task === 'setup' })
install()
buildKit(task)
if (task !== 'install') await runTask(task)

if (task === 'serve') {
  // In this process, so that a signal reaches the server itself.
  await import(new URL('../api/dist/server.js', import.meta.url).href)
}
