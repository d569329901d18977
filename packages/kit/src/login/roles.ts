import { readable, schemaAt } from '../rules'
import { tryParse } from '../rules/tryParse'
import { CommandError } from '../shell/command'

import { tablesOf, userKeyOf, type Accounts } from './accounts'
import { isConfirmed } from './emailLinks'
import { findByEmail } from './findByEmail'

/** Gives a user a role, or takes it away. Gives their address and roles then, or undefined for an unknown address. */
export const changeRoles = async (
  accounts: Accounts,
  address: string,
  { add, remove }: { add?: string; remove?: string }
): Promise<{ email: string; roles: string[] } | undefined> => {
  const { roles } = tablesOf(accounts)
  const rule = schemaAt(accounts.schemas.loginSchema, 'username')
  const email = (rule && tryParse(readable(rule), address).data) ?? address
  const user = await findByEmail(accounts, String(email), address)
  if (!user) return undefined

  // Anyone can sign up under a colleague's address.
  if (add && !(await isConfirmed(accounts, user)))
    throw new CommandError(
      `${user.email} is not confirmed yet, so it gets no role. Its user opens the link in their mail, or resets their password.`
    )

  const where = { [userKeyOf(accounts)]: user.id }
  if (remove) await roles.deleteMany({ where: { ...where, name: remove } })
  const data = { ...where, name: add }
  if (add && !(await roles.count({ where: data }))) await roles.create({ data })
  const all = await roles.findMany({ where, orderBy: { name: 'asc' } })
  return {
    email: String(user.email),
    roles: all.map(({ name }) => String(name)),
  }
}
