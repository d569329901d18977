import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

/** @type {{ engines: { node: string }, packageManager: string }} */
export const manifest = JSON.parse(
  readFileSync(path.join(root, 'package.json'), 'utf8')
)

/** @type {(message: string) => never} */
export const fail = (message) => {
  console.error(message)
  process.exit(1)
}

/** @type {(version: string) => void} */
export const checkNode = (version) => {
  const majors = manifest.engines.node.split('||').map((v) => parseInt(v))
  if (!majors.includes(parseInt(version))) {
    fail(
      `Heartwood needs Node ${majors.join(' or ')}; this is Node ${version}.`
    )
  }
}

// Yarn and corepack are .cmd files on Windows.
/** @type {(program: string) => boolean} */
const needsShell = (program) =>
  process.platform === 'win32' && program !== process.execPath

/**
 * Runs a program in view, and stops here if it fails.
 * @type {(program: string, args: string[]) => void}
 */
export const run = (program, args) => {
  const { status, error } = spawnSync(program, args, {
    stdio: 'inherit',
    shell: needsShell(program),
  })
  if (error) fail(`Could not run ${program}: ${error.message}`)
  if (status !== 0) process.exit(status ?? 1)
}

/**
 * What a program printed, or undefined if it failed.
 * @type {(program: string, args: string[]) => string | undefined}
 */
export const ask = (program, args) => {
  const { status, stdout } = spawnSync(program, args, {
    encoding: 'utf8',
    shell: needsShell(program),
  })
  return status === 0 ? stdout.trim() : undefined
}

/**
 * Runs a command of the kit, passing SIGTERM on. Stops here if it fails.
 * @type {(name: string) => Promise<void>}
 */
export const runTask = async (name) => {
  const args = ['node_modules/heartwood-kit/bin/heartwood.cjs', name]
  const task = spawn(process.execPath, args, { stdio: 'inherit' })
  const passOn = () => task.kill()
  process.on('SIGTERM', passOn)
  const [code] = await once(task, 'exit')
  process.off('SIGTERM', passOn)
  if (code !== 0) process.exit(code ?? 1)
}
