import { uniqueKeysOf, type Column, type Model } from '../../../datamodel'
import type { AppModels } from '../settings'

import { ownerOf } from './owners'

/** The indexes that a model lacks, without which its rule has every row read. `order` is its list's. */
export const indexNotices = (
  model: Model,
  appModels: AppModels,
  order: string[]
): string[] => {
  const { policy } = appModels
  const has = (holder: Model, columns: string[]): boolean =>
    [...uniqueKeysOf(holder), ...(holder.indexes ?? [])].some((own) =>
      columns.every((name, place) => own[place] === name)
    )
  const keyOf = (relation?: Column): string[] => [
    ...(relation?.relationFromFields ?? []),
  ]

  const team = policy.teamAt(model)
  const membership = policy.membershipOf(model)
  const [first, further] = policy.teamPathOf(model)?.path ?? []
  const by = keyOf(
    first ?? policy.followed(model)[0] ?? ownerOf(model, appModels)
  )
  const isOne = uniqueKeysOf(model).some((key) => String(key) === String(by))
  // A list in its index's order stops after one page. Few rows need no such order.
  const isSorted = by.length > 0 && !further && !team && !membership && !isOne
  const wanted: [Model, string[]][] = [
    [model, [...new Set([...by, ...(isSorted ? order : [])])]],
    [model, keyOf(membership?.person)],
    [
      team?.login ?? model,
      team && !team.person ? keyOf(team.members?.back) : [],
    ],
  ]
  return wanted
    .filter(([holder, columns]) => columns.length > 0 && !has(holder, columns))
    .map(
      ([{ name }, columns]) =>
        `To stay quick in a large table, ${name} needs @@index([${columns.join(', ')}]).`
    )
}
