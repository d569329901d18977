// What a schema lets through, whatever its access rules say. It may be meant, so it fails no check.

import {
  belongsTo,
  columnOf,
  foreignKeyColumnsOf,
  uniqueKeysOf,
  type Column,
  type Model,
} from '../../datamodel'
import { datamodelIn } from '../../datamodel/schemaText'
import { isSecret } from '../../datamodel/secrets'
import { policyOf, type Policy, type Rules } from '../../server/access/policy'

const uniqueAcrossTeams = (policy: Policy, model: Model): string[] => {
  const { team, path: [first] = [] } = policy.teamPathOf(model) ?? {}
  if (!team || !first) return []
  const isScoped = (name: string): boolean => {
    const column = columnOf(model, name) as Column
    return (
      foreignKeyColumnsOf(model).includes(name) ||
      // Nobody chooses these.
      typeof column.default === 'object' ||
      isSecret(column)
    )
  }
  return uniqueKeysOf(model)
    .filter((key) => !key.some(isScoped))
    .map(
      (key) =>
        `${model.name}.${key.join(', ')}: it is unique across every ${team.model.name}, so one team can take another's value, and learn that it is taken\n  To keep them apart: @@unique([${[...(first.relationFromFields ?? []), ...key].join(', ')}])`
    )
}

export const beyondRules = (schema: string, rules: Rules): string[] => {
  const datamodel = datamodelIn(schema)
  const policy = policyOf(datamodel, rules)
  const seen = (name: string) =>
    datamodel.models.find((each) => each.name === name)
  const isRuled = (name: string): boolean =>
    policy.ruled.some((each) => each.name === name)

  const cascades = datamodelIn(
    schema.replace(/@@?ignore\b/g, '')
  ).models.flatMap((model) =>
    belongsTo(model)
      .filter(({ type }) => isRuled(type))
      .filter(({ relationOnDelete }) => relationOnDelete === 'Cascade')
      .filter(({ name }) => seen(model.name)?.unseen?.includes(name) ?? true)
      .map(
        ({ name, type }) =>
          `${model.name}.${name}: Prisma's client ignores it, so deleting a ${type} deletes these rows with no rule, hook or preview\n  To stop that: onDelete: Restrict, or take off the ignore`
      )
  )
  return [
    ...policy.ruled.flatMap((model) => uniqueAcrossTeams(policy, model)),
    ...cascades,
  ]
}
