import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

import type { App } from './app'
import type { Changes } from './changes'

export const KIT_FOLDER = path.resolve(__dirname, '../../..')

const pack = (): { name: string; content: Buffer } => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'heartwood-kit-'))
  // Only a checkout can build; an unpacked tarball is built already.
  const scripts = fs.existsSync(path.join(KIT_FOLDER, 'build.mjs'))
    ? []
    : ['--ignore-scripts']
  try {
    execFileSync('npm', ['pack', '--silent', ...scripts], {
      cwd: KIT_FOLDER,
      // Not as an argument, which Windows' shell would split at a space.
      env: { ...process.env, npm_config_pack_destination: folder },
      shell: process.platform === 'win32',
    })
    const [name] = fs.readdirSync(folder)
    return { name, content: fs.readFileSync(path.join(folder, name)) }
  } finally {
    fs.rmSync(folder, { recursive: true })
  }
}

/**
 * Where the app gets the kit from. If it is running its own copy, that is
 * wherever it got that. Otherwise this copy goes into its `vendor` folder.
 */
export const packageFor = (app: App): { spec: string; changes: Changes } => {
  const { dependencies, devDependencies } = app.manifest('package.json')
  const own = { ...dependencies, ...devDependencies }['heartwood-kit']
  const isInstalledHere = (): boolean =>
    KIT_FOLDER.startsWith(path.join(fs.realpathSync(app.root), 'node_modules'))
  if (own && isInstalledHere()) return { spec: own, changes: new Map() }

  const { name, content } = pack()
  // Yarn would keep an earlier file of the same name in its cache.
  const hash = createHash('sha256').update(content).digest('hex').slice(0, 8)
  const file = `vendor/${name.replace('.tgz', `-${hash}.tgz`)}`
  const changes: Changes = new Map()
  const earlier = /^file:\.\/(vendor\/heartwood-kit-.*\.tgz)$/.exec(
    own ?? ''
  )?.[1]
  if (earlier) changes.set(earlier, undefined)
  return { spec: `file:./${file}`, changes: changes.set(file, content) }
}

/** A `file:` dependency is relative to the package.json that has it. */
export const seenFrom = (file: string, spec: string): string =>
  spec.replace(/^(?:file:)?(?=\.)(.+)/, (_all, place: string) =>
    file === 'package.json' ? spec : `file:${path.posix.join('..', place)}`
  )
