// What only Heartwood's own checkout needs.

import { existsSync, renameSync } from 'node:fs'

import { run } from './system.mjs'

/** `npm pack` always leaves these out, so they travel under other names. */
export const PACKED = {
  'yarn.lock': 'packed.yarn-lock',
  '.gitignore': 'packed.gitignore',
}

export const restorePackedFiles = () => {
  for (const [file, packed] of Object.entries(PACKED)) {
    if (!existsSync(file) && existsSync(packed)) renameSync(packed, file)
  }
}

/**
 * It does nothing if the kit's source is as it was.
 * @type {(task: string) => void}
 */
export const buildKit = (task) =>
  run(process.execPath, [
    'packages/kit/build.mjs',
    ...(['install', 'build', 'serve'].includes(task) ? ['--no-types'] : []),
  ])
