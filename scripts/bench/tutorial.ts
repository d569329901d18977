import { execSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

import { root } from '../lib/project'
import { cleanEnv } from '../lib/projectCopy'

const NEW = 'yarn heartwood new'

/** Does what docs/helpdesk.md says, block by block, with `folder` for the app. `run` runs a command there. */
export const followTutorial = (
  folder: string,
  run: (command: string) => unknown
): void => {
  const edit = (file: string, change: (text: string) => string): void =>
    fs.writeFileSync(
      path.join(folder, file),
      change(fs.readFileSync(path.join(folder, file), 'utf8'))
    )
  const page = fs.readFileSync(path.join(root, 'docs/helpdesk.md'), 'utf8')

  for (const [, lead, kind, code] of page.matchAll(
    /(.*)\n\n```(\w+)\n([^]*?)```/g
  )) {
    if (kind === 'sh') {
      for (const line of code.trim().split('\n')) {
        if (line.startsWith(NEW))
          execSync(`${NEW} "${folder}"`, { cwd: root, env: cleanEnv() })
        else if (!line.startsWith('cd ')) run(line)
      }
    } else if (kind === 'ts') {
      const [, file] = /`(api\/.*?)`/.exec(lead) as RegExpExecArray
      edit(file, (text) => text.replace(/\}\n$/, `${code}}\n`))
    } else {
      const [, model] = /inside `(model \w+)`/.exec(lead) ?? []
      edit('api/db/schema.prisma', (text) =>
        model ? text.replace(`${model} {\n`, `$&${code}`) : `${text}\n${code}`
      )
    }
  }
}
