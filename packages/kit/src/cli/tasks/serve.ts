import { whenChanged } from '../../../../../scripts/bootstrap/stamp.mjs'
import { command } from '../../../../../scripts/lib/command'
import { exec } from '../../shell/exec'
import { fromRoot } from '../../../../../scripts/lib/project'

import {
  checkPort,
  prepareCode,
  prepareDatabase,
  prepareEnv,
  say,
} from './steps'

const build = {
  name: 'build',
  inputs: [
    ...['api/src', 'api/db/schema.prisma', 'redwood.toml', 'yarn.lock'],
    ...['web/src', 'web/public', 'web/config', 'web/vite.config.ts'],
    'packages/kit/src',
  ],
  outputs: ['api/dist/server.js', 'web/dist/index.html'],
}

command({
  help: 'Usage: npm run serve',
  async run() {
    const env = prepareEnv()
    await checkPort('PORT', { host: env.HOST, port: env.PORT })
    prepareCode()
    // `rw dev` writes to api/dist too, so that counts as an input.
    whenChanged({ ...build, inputs: [...build.inputs, 'api/dist'] }, () => {
      say('Building')
      exec(['yarn', 'rw', 'build', 'api', '--no-prisma', '--no-prerender'])
      // `rw build web` runs this too, but fails if the path to it has a space.
      const web = fromRoot('web')
      const builder = require.resolve('@redwoodjs/vite/bins/rw-vite-build.mjs')
      exec([process.execPath, builder, '--webDir', web], { cwd: web })
    })
    await prepareDatabase(env)
  },
})
