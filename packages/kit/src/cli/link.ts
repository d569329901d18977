import fs from 'node:fs'
import path from 'node:path'

import { CommandError } from '../shell/command'

/** Points web/src/lib/common at api/src/lib/common. Says whether it had to. */
export const linkCommon = (root: string): boolean => {
  const target = path.join(root, 'api/src/lib/common')
  const link = path.join(root, 'web/src/lib/common')
  const existing = fs.lstatSync(link, { throwIfNoEntry: false })

  if (existing && !existing.isSymbolicLink()) {
    throw new CommandError(
      'web/src/lib/common must be a link to api/src/lib/common. Move what is there out of the way.'
    )
  }
  if (
    fs.existsSync(link) &&
    fs.realpathSync(link) === fs.realpathSync(target)
  ) {
    return false
  }

  if (existing) fs.unlinkSync(link)
  fs.mkdirSync(path.dirname(link), { recursive: true })
  // A junction needs no privileges on Windows; elsewhere the type is ignored.
  fs.symlinkSync(path.relative(path.dirname(link), target), link, 'junction')
  return true
}
