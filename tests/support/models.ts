// Small Prisma schemas, for tests of what the scaffold decides.

import { getDMMF } from '@prisma/internals'

import {
  shutOutOf,
  unusedRelationsOf,
} from '../../packages/kit/src/cli/scaffold/access/shutOut'
import { appModelsOf } from '../../packages/kit/src/cli/scaffold/appModels'
import { planFor } from '../../packages/kit/src/cli/scaffold/plan/plan'

export const ID = 'id Int @id @default(autoincrement())'

export const to = (name, type, mark = '') =>
  `${name}Id Int${mark}\n${name} ${type}${mark} @relation("${name}", fields: [${name}Id], references: [id])`
export const from = (name, type) => `${name}Of ${type}[] @relation("${name}")`

/** The plan for the first model, with its rule and every other. People log in as `User`, if there is one. */
export const plan = async (
  models,
  { hasRoles = false, kept = {}, enums = {}, ...settings } = {}
) => {
  const { datamodel } = await getDMMF({
    datamodel: `datasource db {
      provider = "postgresql"
      url = "postgresql://x"
    }
    ${Object.entries(enums)
      .map(
        ([name, values]) => `enum ${name} {\n${values.replaceAll(' ', '\n')}\n}`
      )
      .join('\n')}
    ${Object.entries(models)
      .map(([name, columns]) => `model ${name} {\n${columns.join('\n')}\n}`)
      .join('\n')}`,
  })
  const named = (wanted) => datamodel.models.find(({ name }) => name === wanted)
  const model = named(Object.keys(models)[0])
  const world = appModelsOf(
    {
      datamodel,
      login: named('User'),
      team: settings.team,
      settingsOf: (each) => (each === model ? settings : {}),
      snapshotOf: () => undefined,
    },
    {
      kept,
      hasRoles,
      isInRun: () => true,
      readDirectiveOf: () => '@requireAuth',
    }
  )
  const ruleOf = (name) => world.policy.ruleOf(named(name))
  return {
    ...planFor(model, world),
    rule: ruleOf(model.name),
    ruleOf,
    proposalOf: (name) => world.proposalFor(named(name)),
    shutOut: shutOutOf(world.policy, model),
    unused: unusedRelationsOf(world.policy, model, world.login),
  }
}
