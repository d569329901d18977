import { hasReleasedTemplate } from '../../../deprecated/cli/secondScaffold/templates'
import type { App } from '../../app'
import { getsRound } from '../../drift/againstImports'
import { outrunsImport } from '../../drift/traceInput'
import { hasKey } from '../../syntax'
import type { Plan } from '../plan/plan'
import { usesRecords } from '../settings'

import { directivesIn, type Generated } from './handEdits'

/** Why an import that updates would get round something that the developer has written, if it would. */
export const whyCreatesOnly = (
  app: App,
  { Name, many, matchBy }: Plan,
  earlier: Generated
): string | undefined => {
  if (!matchBy) return undefined
  if (hasReleasedTemplate(app))
    return 'the service’s template is the second release’s'
  const [service, sdl] = [
    `services/${many}/${many}`,
    `graphql/${many}.sdl`,
  ].map((name) => {
    const file = app.find(`api/src/${name}`) ?? 'none'
    return { file, text: app.read(file) ?? '' }
  })
  if (!service.text || hasKey(service, 'updateSchema')) return undefined

  const directives = directivesIn(sdl)
  const [create, update, read] = [
    `Mutation.create${Name}`,
    `Mutation.update${Name}`,
    `Query.${many}`,
  ].map((name) => directives.get(name))
  if (getsRound(create, update) || getsRound(create, read))
    return `it has the directive of create${Name}, and would get round another`
  const hasOwnCode = usesRecords([service])
    ? outrunsImport(service, `update${Name}`)
    : service.text !== earlier[service.file]
  return hasOwnCode
    ? 'the service has code of yours that an import would not run'
    : undefined
}
