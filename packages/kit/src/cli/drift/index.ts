import { command, CommandError } from '../../shell/command'
import { findApp } from '../app'

import { driftIn } from './checkApp'

command({
  help: `
Usage: yarn check:drift

Fails when the Prisma models, the Zod schemas, the GraphQL types and the Cells'
queries disagree, or when a mutation uses input that it has not validated.

Declare a deliberate difference beside its schema, with declareDifferences.
Exempt a whole mutation with a comment above it: // drift-ignore: <reason>`,

  async run() {
    const findings = await driftIn(findApp())
    if (findings.length > 0) throw new CommandError(findings.join('\n\n'))
    console.log('No drift: Prisma, Zod and GraphQL agree.')
  },
})
