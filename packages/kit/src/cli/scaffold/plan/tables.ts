// Which children a model's page shows as tables, and which model has no other place than that.

import { targetOf, type Column, type Model } from '../../../datamodel'
import { grantsOf } from '../../../server/access/rule'
import type { AppModels } from '../settings'

import type { Child } from './relations'

const hasPages = (model: Model, appModels: AppModels): boolean =>
  model !== appModels.login &&
  Boolean(appModels.settingsOf(model).graph && appModels.readDirectiveOf(model))

/** Only by a required relation, so that no two models' files import each other. */
export const isTable = (
  model: Model,
  { field, back, target }: Child,
  appModels: AppModels
): boolean =>
  Boolean(field) &&
  back.isRequired &&
  model !== target.model &&
  [model, target.model].every((each) => hasPages(each, appModels))

/** Whether a row is nothing without this parent: it is read through it, and deleted with it. */
export const belongsUnder = (
  model: Model,
  column: Column,
  appModels: AppModels
): boolean => {
  const grants = grantsOf(appModels.policy.ruleOf(model), 'read')
  return (
    column.isRequired &&
    column.relationOnDelete === 'Cascade' &&
    grants.length > 0 &&
    grants.every(({ parent }) => parent === column.name) &&
    [model, targetOf(column, appModels.datamodel)].every((each) =>
      hasPages(each, appModels)
    )
  )
}
