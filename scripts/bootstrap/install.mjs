import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

import { preferLocalHeaders } from './headers.mjs'
import { run } from './system.mjs'

const STAMP = 'node_modules/.cache/heartwood/install'

const fingerprint = () =>
  createHash('sha256')
    .update(process.versions.modules)
    .update(fs.readFileSync('yarn.lock'))
    .update(
      ['.', 'api', 'web', 'packages/kit']
        .map((folder) => `${folder}/package.json`)
        .filter(fs.existsSync)
        .map((file) => fs.readFileSync(file))
        .join()
    )
    .digest('hex')

/** Unless the manifests and Node are as at the last install. */
export const install = () => {
  if (fs.existsSync(STAMP) && fs.readFileSync(STAMP, 'utf8') === fingerprint())
    return
  console.log('> Installing dependencies (a few minutes the first time)')
  fs.rmSync(STAMP, { force: true })
  preferLocalHeaders()
  // The first install of a new or upgraded app completes its yarn.lock, also in CI.
  process.env.YARN_ENABLE_IMMUTABLE_INSTALLS ??= 'false'
  run('yarn', ['install'])
  fs.mkdirSync(path.dirname(STAMP), { recursive: true })
  fs.writeFileSync(STAMP, fingerprint())
}
