import { exec } from '../../shell/exec'
import { fromRoot } from '../../shell/project'
import { whenChanged } from '../../shell/stamp'

import { say } from './steps'

const INPUTS = [
  'api/src',
  'api/db/schema.prisma',
  // `rw dev` writes there too.
  'api/dist',
  'web/src',
  'web/public',
  'web/config',
  'web/vite.config.ts',
  'redwood.toml',
  'yarn.lock',
  // In Heartwood's own checkout.
  'packages/kit/src',
]

/** Builds both sides for production, if their source has changed. */
export const buildApp = (): void =>
  whenChanged(
    {
      name: 'build',
      inputs: INPUTS,
      outputs: ['api/dist/server.js', 'web/dist/index.html'],
    },
    () => {
      say('Building')
      exec(['yarn', 'rw', 'build', 'api', '--no-prisma', '--no-prerender'])
      // `rw build web` runs this too, but fails if the path to it has a space.
      const web = fromRoot('web')
      const builder = require.resolve('@redwoodjs/vite/bins/rw-vite-build.mjs')
      exec([process.execPath, builder, '--webDir', web], { cwd: web })
    }
  )
