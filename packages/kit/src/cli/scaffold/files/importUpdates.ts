import type { App } from '../../app'
import { definitionFileOf } from '../../definitions/files'
import { getsRound } from '../../drift/againstImports'
import { outrunsImport } from '../../drift/traceInput'
import { calls, hasKey } from '../../syntax'
import type { Plan } from '../plan/plan'

import { directivesIn } from './handEdits'

/** Why an import that updates would get round something that the developer has written, if it would. */
export const whyCreatesOnly = (
  app: App,
  { Name, many, matchBy, table }: Plan
): string | undefined => {
  if (!matchBy) return undefined
  const [service, sdl] = [
    `services/${many}/${many}`,
    `graphql/${many}.sdl`,
  ].map((name) => {
    const file = app.find(`api/src/${name}`) ?? 'none'
    return { file, text: app.read(file) ?? '' }
  })
  const updates =
    calls(service, 'importRows') &&
    hasKey(app.source(definitionFileOf(app, table)), 'updateSchema')
  if (!service.text || updates) return undefined

  const directives = directivesIn(sdl)
  const [create, update, read] = [
    `Mutation.create${Name}`,
    `Mutation.update${Name}`,
    `Query.${many}`,
  ].map((name) => directives.get(name))
  if (getsRound(create, update) || getsRound(create, read))
    return `it has the directive of create${Name}, and would get round another`
  return outrunsImport(service, `update${Name}`)
    ? 'the service has code of yours that an import would not run'
    : undefined
}
