import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'

import {
  cleanEnv,
  copyProjectTo,
  scratchFolder,
} from '../../scripts/lib/projectCopy'

export { cleanEnv, scratchFolder }

/** `yarn lint` for the folders that the scaffold writes to. */
export const LINT_APP =
  'yarn eslint --ext .js,.ts,.tsx --max-warnings 0 api/src web/src'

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
  const ok = run(true)
  return {
    ok,
    fails: run(false),
    /** One run for each text of arguments. Generating types is left to the type check. */
    scaffold: (...runs) =>
      runs
        .map((args) =>
          ok(`node_modules/.bin/heartwood scaffold ${args} --no-generate`)
        )
        .join(''),
  }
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
export const copyOfProject = (name = 'copy') => {
  const folder = scratchFolder(name)
  copyProjectTo(folder)
  process.env.TEST_KIT = 'built'
  shellIn(folder).ok('git init -q && npm run setup && git add -A')
  return folder
}
