import { command } from '../../shell/command'
import { exec } from '../../shell/exec'

import { prepareEnv } from './env'
import { prepareCode, prepareDatabase, say } from './steps'

command({
  help: 'Usage: npm run setup',
  async run() {
    const env = prepareEnv()
    prepareCode()
    await prepareDatabase(env)
    say('Generating types')
    exec(['yarn', 'rw-gen'])
    say('Ready. Next: npm start, or yarn rw dev')
  },
})
