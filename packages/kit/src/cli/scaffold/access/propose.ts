// The rule that the scaffold proposes for a model, and why: its facts, the first proposal that fits them, and the amendments.

import {
  backOf,
  lowerFirst,
  targetOf,
  type Datamodel,
  type Model,
} from '../../../datamodel'
import { remembered } from '../../../rules/remembered'
import type { Rules } from '../../../server/access/policy'
import { grantsOf, type Rule } from '../../../server/access/rule'
import type { Schema } from '../settings'

import { AMENDMENTS, type Surroundings } from './amendments'
import { factFinder } from './facts'
import { isBareJoin } from './joins'
import { PROPOSALS, type Proposal } from './proposals'
import { mayBeTenants } from './tenants'

/** `by` names the proposal that has fitted, and then each amendment. */
export type Proposed = Proposal & { by: string[] }

/** The models whose rows cannot be without one of this model's. A link can always be left out. */
const needing = (model: Model, datamodel: Datamodel): Model[] =>
  model.fields
    .filter(({ kind }) => kind === 'object')
    .filter((column) => {
      const back = backOf(column, datamodel)
      return back?.isRequired && back.relationFromFields?.length
    })
    .map((column) => targetOf(column, datamodel))
    .filter((other) => other !== model && !isBareJoin(other))

/** Gives each model's proposal. `kept` are the rules that stay as they are. */
export const proposer = (
  schema: Schema,
  kept: Rules
): ((model: Model) => Proposed) => {
  const { datamodel, login } = schema
  const keptFor = ({ name }: Model) =>
    kept[lowerFirst(name)] as Rule | undefined
  // Relations may lead in a circle, back to a model that is being decided.
  const deciding = new Set<Model>()
  const ruleOf = (model: Model): Rule =>
    keptFor(model) ?? (deciding.has(model) ? {} : decide(model).rule)
  const { factsOf, isTied } = factFinder(schema, { keptFor, ruleOf })

  const decide = remembered((model: Model) => {
    deciding.add(model)
    const facts = factsOf(model)
    deciding.delete(model)
    for (const [name, propose] of Object.entries(PROPOSALS)) {
      const proposal = propose(facts)
      if (proposal) return { ...proposal, by: [name], facts }
    }
    throw new TypeError('The last proposal fits every model.')
  })

  const surroundingsOf = (model: Model): Surroundings => ({
    neededBy: needing(model, datamodel).find(
      (other) =>
        other !== login &&
        grantsOf(ruleOf(other), 'update').some(({ role }) => !role)
    )?.name,
    isTied: isTied(model),
    mayBeTenants: Boolean(login && mayBeTenants(model, { datamodel, login })),
  })

  return remembered((model: Model): Proposed => {
    const { facts, ...first } = decide(model)
    const all = { ...facts, ...surroundingsOf(model) }
    return Object.entries(AMENDMENTS).reduce((sofar, [name, amend]) => {
      const amended = amend(sofar.rule, all)
      return amended
        ? {
            rule: amended.rule,
            why: sofar.why.concat(amended.why ?? []),
            by: [...sofar.by, name],
          }
        : sofar
    }, first)
  })
}
