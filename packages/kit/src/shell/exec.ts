import { spawnSync } from 'node:child_process'

import { CommandError } from './command'
import { root } from './project'

interface Options {
  cwd?: string
  env?: Record<string, string>
  /** Shows the output as it comes. Otherwise it is shown only on failure. */
  show?: boolean
}

/** Runs a program to its end and returns its standard output. */
export const exec = (
  [program, ...args]: string[],
  { cwd = root, env, show = false }: Options = {}
): string => {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: show ? 'inherit' : 'pipe',
    // Yarn is a .cmd file on Windows.
    shell: process.platform === 'win32' && program === 'yarn',
  })
  if (status === 0) return stdout ?? ''

  const failed = `Failed: ${[program, ...args].join(' ')}`
  throw new CommandError(
    [stdout, stderr, error?.message, failed].filter(Boolean).join('\n')
  )
}
