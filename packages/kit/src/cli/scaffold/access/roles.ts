import type { Action } from '../../../server/access/rule'
import { CommandError } from '../../../shell/command'

/** The roles that `--roles admin,editor` or `--roles write=admin` asks of an operation. */
export const rolesFor = (operation: Action, given: string[] = []): string[] =>
  given.flatMap((each) => {
    const [, operations = operation, roles] =
      /^(?:([a-z,]+)=)?([\w .:-]+(?:,[\w .:-]+)*)$/.exec(each) ?? []
    const named = operations.replace('write', 'create,update,delete').split(',')
    if (
      !roles ||
      named.some(
        (name) => !['read', 'create', 'update', 'delete'].includes(name)
      )
    ) {
      throw new CommandError(
        `--roles ${each} must look like admin,editor or write=admin. Before "=" may stand read, create, update, delete or write.`
      )
    }
    return named.includes(operation) ? roles.split(',') : []
  })

export const directiveFor = (operation: Action, given?: string[]): string => {
  const roles = rolesFor(operation, given)
  return roles.length > 0
    ? `@requireAuth(roles: ${JSON.stringify(roles)})`
    : '@requireAuth'
}
