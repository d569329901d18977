// An import from a page that was drawn for one team stays in that team.

import { TEAM_HEADER } from '../../../protocol/page'
import { isBlank } from '../../../rules'
import { phrase } from '../../../rules/language'
import { propertiesOf } from '../../../rules/unknown'
import { toWire } from '../../../rules/values'
import { tableOf } from '../../access/scope'
import { NotFoundError } from '../../errors'
import { context as request } from '../../framework'
import type { Link } from '../../models/modelSpec'
import type { Service } from '../../models/service'
import { addressOf, pointingTo, readKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { namesOf } from '../../reads/names'

import type { Line } from './line'

/** The key that the request names, as text. */
export const pagesTeam = (): string | undefined => {
  const { headers } = propertiesOf<Request>(propertiesOf(request).request)
  return (
    new URLSearchParams(`key=${headers?.get(TEAM_HEADER) ?? ''}`).get('key') ||
    undefined
  )
}

/** The relation by which a model's rows come to their team. */
export const linkToTeam = ({ context, spec }: Service): Link | undefined =>
  spec.links.find(
    ({ column }) => column === context.policy.teamPathOf(spec.model)?.path[0]
  )

/** The service, narrowed to the team with this key. */
export const inTeam = (service: Service, text?: string): Service => {
  const link = linkToTeam(service)
  if (!link || text === undefined) return service
  const key = readKey(tableOf(service.context, link.model), [...link.key], text)
  if (!key) throw new NotFoundError()
  return { ...service, only: pointingTo(link.column, key) }
}

/** Puts the lines that name no team into that one, and fails those that name another. */
export const keepInTeam = async (
  service: Service,
  lines: Line[]
): Promise<void> => {
  const link = linkToTeam(service)
  if (!link || !service.only) return
  const { input: field } = link
  const parts = Object.values(service.only as Row)
  const key = addressOf(...parts)
  const { label: name } = (await namesOf(service.context, link, [key]))(key)
  for (const line of lines) {
    const given = line.input[field]
    if (isBlank(given))
      line.input[field] = parts.length > 1 ? key : toWire(parts[0])
    else if (String(given).trim() !== key)
      line.fail({
        field,
        message: phrase('This import is for {name}', { name }),
        code: 'invalid_value',
      })
  }
}
