import { command, CommandError } from '../lib/command'
import { readDatamodel } from '../lib/prismaModels'
import { readSdlSources } from '../lib/sdl'
import { readSources } from '../lib/sources'

import { findDrift } from './findDrift'

command({
  help: `
Usage: yarn check:drift

Fails when the Prisma models, the Zod schemas and the GraphQL inputs disagree,
or when a mutation uses input that it has not validated.

Declare a deliberate difference beside its schema, with declareDifferences.
Exempt a whole mutation with a comment above it: // drift-ignore: <reason>`,

  async run() {
    const findings = findDrift({
      datamodel: await readDatamodel(),
      schemas: require('../../api/src/lib/common/zod'),
      sdl: readSdlSources(),
      web: readSources('web/src', /(?<!\.(test|mock|stories|d))\.[jt]sx?$/),
      services: readSources(
        'api/src/services',
        /(?<!\.(test|scenarios|d))\.[jt]s$/
      ),
    })
    if (findings.length === 0) {
      return console.log('No drift: Prisma, Zod and GraphQL agree.')
    }

    throw new CommandError(
      findings
        .map(({ where, problem, fix }) => `${where}: ${problem}\n  Fix: ${fix}`)
        .join('\n\n')
    )
  },
})
