import { execSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

import { root } from '../lib/project'
import { cleanEnv } from '../lib/projectCopy'

const NEW = 'yarn heartwood new'

/** A file's text once a block of code is in it, as the sentence before the block says. */
const withBlock = (text: string, lead: string, code: string): string => {
  const [, where, line] =
    /(inside|below|above)(?: the one with)? `(.*?)`/.exec(lead) ?? []
  if (line) {
    const at = text.indexOf(line.startsWith('model ') ? `${line} {` : line)
    if (at < 0) throw new Error(`The tutorial's "${line}" is not there.`)
    const place =
      (where === 'above'
        ? text.lastIndexOf('\n', at)
        : text.indexOf('\n', at)) + 1
    return text.slice(0, place) + code + text.slice(place)
  }
  if (/(Create|Replace) `/.test(lead)) return code
  return lead.includes('to the rule in')
    ? text.replace(/\}\n$/, `${code}}\n`)
    : text + code
}

/** Does what a page of the docs says, block by block, with `folder` for the app. `run` runs a command there. */
export const followTutorial = (
  folder: string,
  run: (command: string) => unknown,
  doc = 'docs/helpdesk.md'
): void => {
  const page = fs.readFileSync(path.join(root, doc), 'utf8')

  for (const [, lead, kind, code] of page.matchAll(
    /(.*)\n\n```(\w+)\n([^]*?)(?=```\n)/g
  )) {
    if (kind === 'sh') {
      for (const line of code.trim().split('\n')) {
        if (line.startsWith(NEW))
          execSync(`${NEW} "${folder}"`, { cwd: root, env: cleanEnv() })
        else if (!line.startsWith('cd ')) run(line)
      }
      continue
    }
    const [, name = 'api/db/schema.prisma'] =
      /`((?:api|web|scripts)\/.*?)`/.exec(lead) ?? []
    const file = path.join(folder, name)
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.writeFileSync(
      file,
      withBlock(
        fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '',
        lead,
        code
      )
    )
  }
}
