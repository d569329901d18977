import { command } from '../../shell/command'

import { buildApp } from './building'
import { prepareCode } from './steps'

command({
  help: `
Usage: yarn heartwood build

Generates the Prisma clients, and builds both sides for production. It needs no database and no secret.`,
  run() {
    prepareCode()
    buildApp()
  },
})
