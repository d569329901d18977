import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'

import { root } from '../../scripts/lib/project'

/** A folder outside the checkout, removed when the tests end unless KEEP_SCRATCH is set. */
export const scratchFolder = (name) => {
  const folder = mkdtempSync(path.join(tmpdir(), `heartwood-${name}-`))
  if (!process.env.KEEP_SCRATCH) {
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  }
  return folder
}

/** The environment without what `yarn` and the test runner have set for this checkout. */
export const cleanEnv = (more = {}) => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(RWJS_|BERRY_|NODE_TEST|npm_package|PROJECT_CWD|INIT_CWD|(TEST_)?DATABASE_URL|REDWOOD_ENV_FILES)/.test(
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

/** Runs shell commands in `cwd`. `ok` asserts success and `fails` failure; both give the output. */
export const shellIn = (cwd, always = {}) => {
  const run =
    (expected) =>
    (command, env = {}) => {
      const { status, stdout, stderr } = spawnSync(command, {
        cwd,
        shell: true,
        encoding: 'utf8',
        maxBuffer: Infinity,
        env: cleanEnv({ ...always, ...env }),
      })
      assert.equal(
        status === 0,
        expected,
        `${command} exited with ${status}\n${stdout}${stderr}`
      )
      return stdout + stderr
    }
  return { ok: run(true), fails: run(false) }
}

export const filesIn = (folder) => {
  const read = (file) => readFileSync(path.join(folder, file), 'utf8')
  const write = (file, text) => {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true })
    writeFileSync(path.join(folder, file), text)
  }
  const edit = (file, change) => write(file, change(read(file)))
  return {
    read,
    write,
    edit,
    editJson: (file, change) =>
      edit(
        file,
        (text) => `${JSON.stringify(change(JSON.parse(text)), null, 2)}\n`
      ),
    has: (file) => existsSync(path.join(folder, file)),
  }
}

/** A copy of the installed checkout, with a git history of its own and no data. */
export const copyOfProject = () => {
  const folder = scratchFolder('copy')
  const skipped = [
    './.git',
    './coverage',
    './.env',
    './api/db/*.db*',
    './.redwood',
    './*/dist',
  ]
  const excludes = skipped.map((each) => `--exclude='${each}'`).join(' ')
  shellIn(root).ok(
    `tar -c --no-wildcards-match-slash ${excludes} . | tar -x -C '${folder}'`
  )
  shellIn(folder).ok('git init -q && npm run setup && git add -A')
  return folder
}
