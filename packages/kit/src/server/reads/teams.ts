// The teams that a user can switch between.

import { keyColumnsOf, lowerFirst, type Model } from '../../datamodel'
import type { TeamChoices } from '../../protocol/teams'
import { MAX_PAGE_SIZE } from '../../rules'
import type { Context } from '../models/context'
import type { Named } from '../models/modelSpec'

import { pickable } from './names'

/** A team goes by the first column that its list searches. */
export const teamNamed = (
  model: Model,
  { search = [] }: { search?: string[] } = {}
): Named => ({ model, label: search.slice(0, 1), key: keyColumnsOf(model) })

/** Each kind of team of which the user has several, unless they are too many for a menu. */
export const teamChoices = async (context: Context): Promise<TeamChoices[]> => {
  const choices: TeamChoices[] = []
  for (const { model } of context.user ? context.policy.teams : []) {
    const named = teamNamed(model, context.definitions.of(model))
    const { rows, count } = await pickable(context, named).page(
      {},
      { limit: MAX_PAGE_SIZE }
    )
    if (count > 1 && count <= MAX_PAGE_SIZE)
      choices.push({
        rule: lowerFirst(model.name),
        teams: rows.map(({ value, label }) => ({ value, label })),
      })
  }
  return choices
}
