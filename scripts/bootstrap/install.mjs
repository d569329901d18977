import { preferLocalHeaders } from './headers.mjs'
import { whenChanged } from './stamp.mjs'
import { run } from './system.mjs'

export const install = () => {
  whenChanged(
    {
      name: 'install',
      inputs: [
        'yarn.lock',
        'package.json',
        'api/package.json',
        'web/package.json',
        'packages/kit/package.json',
      ],
      extra: process.versions.modules,
    },
    () => {
      console.log('> Installing dependencies (a few minutes the first time)')
      preferLocalHeaders()
      run('yarn', ['install'])
    }
  )
}

/**
 * It does nothing if the kit's source is as it was.
 * @type {(options: { types: boolean }) => void}
 */
export const buildKit = ({ types }) =>
  run(process.execPath, [
    'packages/kit/build.mjs',
    ...(types ? [] : ['--no-types']),
  ])
