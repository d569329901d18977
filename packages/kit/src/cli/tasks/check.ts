import { checkProvider } from '../../migrations/layout'
import { pendingSql } from '../../migrations/pending'
import { command, CommandError } from '../../shell/command'
import { exec } from '../../shell/exec'
import { root } from '../../shell/project'
import { openApp } from '../app'

import { prepareEnv } from './env'
import { prepareCode, say } from './steps'

const yarn = (...args: string[]): void => {
  say(`yarn ${args.join(' ')}`)
  exec(['yarn', ...args], { show: true })
}

command({
  help: 'Usage: npm test',
  run() {
    prepareEnv()
    checkProvider('TEST_DATABASE_URL')
    prepareCode()

    say('Checking that the migrations match the Prisma schema')
    if (pendingSql()) {
      throw new CommandError(
        'api/db/schema.prisma has changes with no migration. Run `yarn db:migrate <name>`.'
      )
    }

    const app = openApp(root)
    const { scripts = {} } = app.manifest('package.json')
    yarn('check:drift')
    if (scripts['check:access']) yarn('check:access')
    yarn('lint')
    yarn('rw', 'type-check', '--no-prisma')
    yarn('tsc', '--project', 'scripts')
    yarn(
      'rw',
      'test',
      '--no-watch',
      ...(app.has('api/test/coverage.js') ? ['--coverage'] : [])
    )
    if (scripts['test:tools']) yarn('test:tools')
  },
})
