import { signupSchema } from '../../../../../api/src/lib/common/zod'
import { createClient } from '../../database/createClient'

import { command, CommandError } from '../../../../../scripts/lib/command'
import { checkedEnv } from './env'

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
    const email = signupSchema.shape.username.safeParse(given).data ?? given
    const db = createClient(checkedEnv().DATABASE_URL)
    try {
      const member = await db.member.findUnique({ where: { email } })
      if (!member) throw new CommandError(`Nobody has signed up as ${email}.`)
      const memberId = member.id
      if (remove) await db.memberRole.deleteMany({ where: { memberId, name } })
      else if (name) {
        const role = { memberId, name }
        await db.memberRole.upsert({
          where: { memberId_name: role },
          create: role,
          update: {},
        })
      }
      const roles = await db.memberRole.findMany({
        where: { memberId },
        orderBy: { name: 'asc' },
      })
      console.log(
        `${email}: ${roles.map((role) => role.name).join(', ') || 'no role'}`
      )
    } finally {
      await db.$disconnect()
    }
  },
})
