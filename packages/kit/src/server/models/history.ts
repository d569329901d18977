// Which models keep a history.

import { belongsTo, hasOpenKey, type Column, type Model } from '../../datamodel'

import type { Context } from './context'
import { perModel } from './definitions'

/** For inline rows and join rows: the relation to the row whose form edits them. */
export const ownerOf = perModel(
  ({ policy, definitions }: Context, model): Column | undefined =>
    belongsTo(model).find((relation) => {
      const { name } = policy.back(relation)
      const { inline = {}, related = {} } =
        definitions.of(policy.target(relation)) ?? {}
      return (
        name in inline ||
        Object.values(related).some(
          (each) => 'through' in each && each.through?.[0] === name
        )
      )
    })
)

const keeps = (context: Context, model: Model, below: Model[]): boolean => {
  const { target, teamAt, login } = context.policy
  const { history } = context.definitions.of(model) ?? {}
  if (history && !hasOpenKey(model))
    throw new TypeError(
      `${model.name} cannot keep a history, which would hold its key. That is missing, bytes or a secret.`
    )
  return (
    history ??
    (hasOpenKey(model) &&
      belongsTo(model).some((relation) => {
        const parent = target(relation)
        // A team or a user never comes back, so their rows need not follow them.
        const isPart =
          relation === ownerOf(context, model) ||
          (relation.relationOnDelete === 'Cascade' &&
            !teamAt(parent) &&
            parent !== login)
        return (
          isPart &&
          !below.includes(parent) &&
          keeps(context, parent, [...below, model])
        )
      }))
  )
}

/** By its own `history`, or else because its rows are inside those of a model that does, or go with them. */
export const keepsHistory = perModel((context: Context, model): boolean =>
  keeps(context, model, [model])
)
