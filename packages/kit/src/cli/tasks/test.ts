import { checkProvider } from '../../migrations/layout'
import { pendingSql } from '../../migrations/pending'
import { command, CommandError } from '../../../../../scripts/lib/command'
import { exec } from '../../shell/exec'

import { prepareCode, prepareEnv, say } from './steps'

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

    yarn('check:drift')
    yarn('lint')
    yarn('rw', 'type-check')
    yarn('tsc', '--project', 'scripts')
    yarn('rw', 'test', '--no-watch', '--coverage')
    yarn('test:tools')
  },
})
