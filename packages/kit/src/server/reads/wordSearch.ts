// A list's search: each word in any order, in a row's own text, its number or a related row's name.

import sortBy from 'lodash/sortBy.js'

import { columnOf, keyColumnsOf, type Model } from '../../datamodel'
import { showing } from '../access/columns'
import { allOf, anyOf, type Condition } from '../access/conditions'
import { throughNamed } from '../access/formerMembers'
import { tableOf } from '../access/scope'
import type { Context } from '../models/context'
import type { Link } from '../models/modelSpec'
import type { Service } from '../models/service'
import { readKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

/** The rest of a longer search counts as one. */
const MOST_WORDS = 8

export const inColumns = (
  context: Context,
  model: Model,
  [word, names]: [string, string[]]
): Condition =>
  anyOf(
    ...names
      .filter((name) => columnOf(model, name)?.type === 'String')
      .map((name) =>
        allOf(
          context.helpers.matching(word, [name]),
          showing(context, model, [name])
        )
      )
  )

/** `7` and `#7` as the value of a column of whole numbers. */
export const withNumber = (
  { context, spec: { model } }: Service,
  [word, name]: [string, string]
): Row | undefined =>
  ['Int', 'BigInt'].includes(columnOf(model, name)?.type ?? '')
    ? readKey(tableOf(context, model), [name], word.replace(/^#/, ''))
    : undefined

export const asNumber = (
  service: Service,
  [word, names]: [string, string[]]
): Condition =>
  anyOf(
    ...names.map((name) =>
      allOf(
        withNumber(service, [word, name]) ?? false,
        showing(service.context, service.spec.model, [name])
      )
    )
  )

export const searchedLinksOf = ({ context, spec }: Service): Link[] =>
  spec.links.filter(
    ({ column, model }) => !column.isList && !context.policy.teamAt(model)
  )

/** A longer word rules more rows out, so it comes first. */
export const wordsIn = (search: string): string[] => {
  const words = search.split(/\s+/)
  words.push(words.splice(MOST_WORDS).join(' '))
  return sortBy(words.filter(Boolean), ({ length }) => -length)
}

export const withWords = (
  service: Service,
  search?: string | null
): Condition => {
  const {
    context,
    spec: { model },
    options,
  } = service
  const names = options.search ?? []
  return allOf(
    ...wordsIn(search ?? '').map((word) =>
      anyOf(
        inColumns(context, model, [word, names]),
        asNumber(service, [word, [keyColumnsOf(model)[0], ...names]]),
        ...searchedLinksOf(service).map(({ column, model: other, label }) =>
          throughNamed(
            context,
            column,
            inColumns(context, other, [word, label])
          )
        )
      )
    )
  )
}
