import fs from 'node:fs'
import path from 'node:path'

import { root } from '../../scripts/lib/project'

import { shellIn } from './scratch'

const fromCondaForge = (folder) => {
  const { ok } = shellIn(folder)
  ok(
    "command -v micromamba || { echo 'This needs Node 24. Install micromamba, or set NODE_24_PATH.'; exit 1; }"
  )
  ok(
    `micromamba create -qy -p ./conda --override-channels -c conda-forge --file "${root}/.ci/node24.txt"`
  )
  return path.join(folder, 'conda/bin/node')
}

/** A PATH with Node 24: the program at NODE_24_PATH, or else conda-forge's, installed in `folder`. */
export const node24In = (folder) => {
  // Only `node` is linked: the programs beside it would hide the machine's own npm and its settings.
  const bin = path.join(folder, 'bin')
  fs.mkdirSync(bin, { recursive: true })
  const node = fs.realpathSync(
    process.env.NODE_24_PATH ?? fromCondaForge(folder)
  )
  fs.symlinkSync(node, path.join(bin, 'node'))
  // Yarn puts a folder on the PATH whose `yarn` is tied to this Node.
  const folders = process.env.PATH.split(':').filter(
    (each) => each !== process.env.BERRY_BIN_FOLDER
  )
  return {
    prefix: path.resolve(node, '../..'),
    PATH: [bin, ...folders].join(':'),
  }
}
