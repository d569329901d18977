import { command } from '../../shell/command'

import { buildApp } from './building'
import { prepareEnv } from './env'
import { checkPort, prepareCode, prepareDatabase } from './steps'

command({
  help: 'Usage: npm run serve',
  async run() {
    const env = prepareEnv()
    await checkPort('PORT', { host: env.HOST, port: env.PORT })
    prepareCode()
    buildApp()
    await prepareDatabase(env)
  },
})
