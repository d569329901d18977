import { execSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'

import { root } from './project'

/** A folder outside the checkout, removed when the process ends unless KEEP_SCRATCH is set. */
export const scratchFolder = (name: string): string => {
  const folder = mkdtempSync(path.join(tmpdir(), `heartwood-${name}-`))
  if (!process.env.KEEP_SCRATCH) {
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  }
  return folder
}

/** The environment without what `yarn` and the test runner have set for this checkout. */
export const cleanEnv = (
  more: Record<string, string> = {}
): NodeJS.ProcessEnv => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(RWJS_|BERRY_|YARN_ENABLE_IMMUTABLE|NODE_TEST|npm_package|PROJECT_CWD|INIT_CWD|(TEST_)?DATABASE_URL|REDWOOD_ENV_FILES)/.test(
          name
        )
    )
  ),
  REDWOOD_DISABLE_TELEMETRY: '1',
  CHECKPOINT_DISABLE: '1',
  // Or `yarn add` would ask a search service for types.
  YARN_TS_ENABLE_AUTO_TYPES: 'false',
  ...more,
})

const SKIPPED = [
  './.git',
  './coverage',
  './.env',
  './api/db/*.db*',
  './.redwood',
  './*/dist',
  './node_modules/[!.]*',
]

/** Copies the installed checkout into an empty folder, without its history, secrets and data. */
export const copyProjectTo = (folder: string): void => {
  const excludes = SKIPPED.map((each) => `--exclude='${each}'`).join(' ')
  const run = (command: string) =>
    execSync(command, { cwd: root, env: { ...process.env, TO: folder } })
  run(`tar -c --no-wildcards-match-slash ${excludes} . | tar -x -C "$TO"`)
  // Only the dot folders are written to, so the packages can be hard links, on one disk.
  run(
    'cp -al node_modules/* "$TO/node_modules" || cp -an node_modules/* "$TO/node_modules"'
  )
}
