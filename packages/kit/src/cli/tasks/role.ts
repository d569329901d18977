import { existsSync } from 'node:fs'

import { require as requireTypeScript } from 'tsx/cjs/api'

import type { createLogin } from '../../login'
import { command, CommandError } from '../../shell/command'
import { fromRoot } from '../../shell/project'

import { checkedEnv, databaseUrl } from './env'

/** A production image has the built app, and no source. */
const loadLogin = (): ReturnType<typeof createLogin> => {
  const source = fromRoot('api/src/lib/members/login.ts')
  if (!existsSync(source)) {
    databaseUrl()
    return require(fromRoot('api/dist/lib/members/login.js')).login
  }
  process.env.NODE_ENV = checkedEnv().NODE_ENV
  return requireTypeScript(source, __filename).login
}

command({
  help: `
Usage: yarn role <email> [<role>] [--remove]

Gives a member a role, such as admin, in the database at DATABASE_URL, and prints
the roles that they have. It holds from their next request.

  --remove  Take the role away`,
  args: ['email', 'role?'],
  flags: ['remove'],

  async run([given, name], { remove }) {
    if (name === undefined ? remove : !/^[\w.:-]+$/.test(name))
      throw new CommandError('Expected a <role> of one word, such as admin.')
    const user = await loadLogin().changeRoles(
      given,
      remove ? { remove: name } : { add: name }
    )
    if (!user) throw new CommandError(`Nobody has signed up as ${given}.`)
    // The database's connections would keep the process alive.
    process.stdout.write(
      `${user.email}: ${user.roles.join(', ') || 'no role'}\n`,
      () => process.exit()
    )
  },
})
