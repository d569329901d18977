import { readable, schemaAt } from '../rules'
import { tryParse } from '../rules/tryParse'

import { tablesOf, userKeyOf, type Accounts } from './accounts'

/** Gives a user a role, or takes it away. Gives their address and roles then, or undefined for an unknown address. */
export const changeRoles = async (
  accounts: Accounts,
  address: string,
  { add, remove }: { add?: string; remove?: string }
): Promise<{ email: string; roles: string[] } | undefined> => {
  const { users, roles } = tablesOf(accounts)
  const rule = schemaAt(accounts.schemas.loginSchema, 'username')
  const email = (rule && tryParse(readable(rule), address).data) ?? address
  const user = await users.findUnique({ where: { email } })
  if (!user) return undefined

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
