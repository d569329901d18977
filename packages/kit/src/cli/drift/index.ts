import { command, CommandError } from '../../shell/command'
import { loadRules } from '../access/files'
import { findApp } from '../app'
import { leftToMove } from '../definitions'
import { readPrismaSchema } from '../prismaModels'

import { beyondRules } from './beyondRules'
import { driftIn } from './checkApp'

command({
  help: `
Usage: yarn check:drift

Fails when the Prisma models, the Zod schemas, the GraphQL types and the Cells'
queries disagree, or when a mutation uses input that it has not validated.

Declare a deliberate difference beside its schema, with declareDifferences.
Exempt a whole mutation with a comment above it: // drift-ignore: <reason>`,

  async run() {
    const app = findApp()
    for (const notice of leftToMove(app)) console.log(`${notice}\n`)
    const findings = await driftIn(app)
    if (findings.length > 0) throw new CommandError(findings.join('\n\n'))
    for (const each of beyondRules(readPrismaSchema(app) ?? '', loadRules(app)))
      console.log(`${each}\n`)
    console.log('No drift: Prisma, Zod and GraphQL agree.')
  },
})
