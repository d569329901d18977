import { createHash, type Hash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

import { fromRoot } from './project'

const add = (hash: Hash, file: string): void => {
  const stats = fs.lstatSync(fromRoot(file), { throwIfNoEntry: false })
  if (stats?.isFile()) hash.update(file).update(fs.readFileSync(fromRoot(file)))
  if (!stats?.isDirectory()) return
  for (const name of fs.readdirSync(fromRoot(file)).sort())
    add(hash, path.join(file, name))
}

interface Step {
  name: string
  /** Files and folders, from the project's root. */
  inputs: string[]
  /** The step also runs when one of these is missing. */
  outputs: string[]
}

/** Does a slow step only if its inputs have changed since it last succeeded. */
export const whenChanged = (
  { name, inputs, outputs }: Step,
  work: () => void
): void => {
  const stamp = fromRoot('node_modules/.cache/heartwood', name)
  const fingerprint = (): string => {
    const hash = createHash('sha256')
    for (const input of inputs) add(hash, input)
    return hash.digest('hex')
  }

  const complete = [stamp, ...outputs.map((file) => fromRoot(file))].every(
    fs.existsSync
  )
  if (complete && fs.readFileSync(stamp, 'utf8') === fingerprint()) return

  fs.rmSync(stamp, { force: true })
  work()
  fs.mkdirSync(path.dirname(stamp), { recursive: true })
  fs.writeFileSync(stamp, fingerprint())
}
