// An app may have copied the second release's template of the service. That one
// spells its access out, and gets the variables that it was written for.

import type { App } from '../../../cli/app'
import { loginIdIn } from '../../../cli/scaffold/access/owners'
import { quote } from '../../../cli/scaffold/plan/columnTypes'
import type { Plan } from '../../../cli/scaffold/plan/plan'
import type { Target } from '../../../cli/scaffold/plan/relations'
import type { Input } from '../../../cli/scaffold/render/inputs'
import type { AppModels } from '../../../cli/scaffold/settings'
import { uses } from '../../../cli/syntax'
import { keyColumnsOf } from '../../../datamodel'

import { scopeOf } from './owner'
import { serviceCode } from './serviceCode'

export const OWN_SERVICE_TEMPLATE =
  'api/generators/heartwood/service.ts.template'

export const hasReleasedTemplate = (app: App): boolean =>
  app.has(OWN_SERVICE_TEMPLATE) &&
  !uses(app.source(OWN_SERVICE_TEMPLATE), 'recordsOf')

export const releasedVariables = (
  plan: Plan,
  { appModels, inputs }: { appModels: AppModels; inputs: Input[] }
) => {
  const sourceOf = ({ model, table, label, key }: Target): string => {
    const [own, scope] = [keyColumnsOf(model), scopeOf(model, appModels)]
    const options = [
      `label: ${quote(label.filter((part) => !part.includes('.')))}`,
      String(key) !== 'id' && `key: ${quote(key)}`,
      String(key) !== String(own) && `address: ${quote(own)}`,
      scope && `where: () => (${scope})`,
    ]
    return `related(db.${table}, { ${options.filter(Boolean).join(', ')} })`
  }
  const live = plan.deleted ? `, ${plan.deleted.name}: null` : ''
  const scope = plan.isSelf
    ? `{ ${plan.keyFields[0].name}: ${loginIdIn(appModels)}${live} }`
    : scopeOf(plan.model, appModels)

  return {
    scope,
    children: plan.children.map((child) => ({
      ...child,
      target: { ...child.target, source: sourceOf(child.target) },
    })),
    code: serviceCode(plan, inputs, {
      scope,
      sourceOf,
      scopeOf: (model) => scopeOf(model, appModels),
    }),
  }
}
