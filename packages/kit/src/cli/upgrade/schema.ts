// The models and columns that login, mail and receipts need.

import { blocksIn, type Block, type Node } from '../../datamodel/syntax'
import { CommandError } from '../../shell/command'
import { spliced, type Splice } from '../code'

/** Member's other columns are the owner's to change. */
const OF_MEMBER = ['resetToken', 'resetTokenExpiresAt', 'sessions', 'roles']

/** A field's name, or all of a line such as `@@index([dueAt])`. */
const keyOf = (line: Node[]): string =>
  String(line[0]).startsWith('@@') ? JSON.stringify(line) : String(line[0])

/** Whether a table that has rows can take it. */
const canBeAdded = (line: Node[]): boolean =>
  line.includes('?') || line.includes('@default') || line.some(Array.isArray)

/** The text of each of a block's `lines`. */
const textsOf = (schema: string, { keyword, brace }: Block): string[] =>
  schema
    .slice(keyword, brace)
    .split('\n')
    .slice(1)
    .filter((line) => line.trim() && !line.trim().startsWith('//'))

/** An app's Prisma schema, with what it lacks of the starter's. */
export const withKitModels = (schema: string, starter: string): string => {
  const own = blocksIn(schema)
  const splices: Splice[] = []
  let added = ''

  for (const block of blocksIn(starter).filter(({ kind }) =>
    ['model', 'enum'].includes(kind)
  )) {
    const found = own.find(({ name }) => name === block.name)
    const refuse = (name: string): never => {
      throw new CommandError(
        `The kit needs the name ${name} in api/db/schema.prisma, and yours is something else. Rename it, with @map or @@map to keep its data. Nothing was changed.`
      )
    }
    // An app that logs in as its own model may have deleted these.
    if (
      block.name.startsWith('Member') &&
      own.some(({ name }) => name === 'LoginSession')
    )
      continue
    if (!found) {
      added += `\n${starter.slice(block.start, block.brace + 1)}\n`
      continue
    }
    if (found.kind !== block.kind) refuse(block.name)

    const texts = textsOf(starter, block)
    const missing = block.lines.flatMap((line, index) => {
      const key = keyOf(line)
      if (block.name === 'Member' && !OF_MEMBER.includes(key)) return []
      const same = found.lines.find((each) => keyOf(each) === key)
      if (same && String(same[1]) !== String(line[1]))
        refuse(`${block.name}.${key}`)
      if (!same && !canBeAdded(line)) refuse(block.name)
      return same ? [] : `${texts[index]}\n`
    })
    splices.push({ start: found.brace, text: missing.join('') })
  }
  return spliced(schema, splices) + added
}
