// Narrows a search down to a few keys by its index. The search's own filter still decides, so the rows are the scan's.

import { setImmediate as nextTurn } from 'node:timers/promises'

import { columnOf, keyColumnsOf, type Model } from '../../datamodel'
import { containingKeys } from '../../datamodel/keyList'
import { searchIndexOf } from '../../datamodel/searchIndex'
import { plainLetters } from '../../text/plainLetters'
import { conditionFor } from '../access/compile'
import { allOf, anyOf, toWhere, type Condition } from '../access/conditions'
import { keysWhere, knowingTeams, selecting, tableOf } from '../access/scope'
import type { Context } from '../models/context'
import type { Service } from '../models/service'
import { amongKeys, pointingTo } from '../prisma/keys'
import { ownProviderOf } from '../prisma/rawRows'
import { indexStaleRows, keysInIndex } from '../prisma/searchIndex'

import { spellingsOf } from './search'
import {
  asNumber,
  inColumns,
  withNumber,
  searchedLinksOf,
  wordsIn,
} from './wordSearch'

/** To look through so many rows takes no longer than to ask for them by key. */
const FEW = 2000
const TRIGRAM = 3

const indexOf = ({ definitions }: Context, model: Model) =>
  searchIndexOf(model, definitions.of(model)?.search)

/** The keys of the rows that may have a word in these columns. Undefined if the index cannot tell, or there are many. */
const keysWithText = async (
  context: Context,
  model: Model,
  [word, names]: [string, string[]]
): Promise<unknown[] | undefined> => {
  const { search = [] } = context.definitions.of(model) ?? {}
  const index = indexOf(context, model)
  const texts = [
    ...new Set(
      names.flatMap((name) => spellingsOf(word, name)).map(plainLetters)
    ),
  ]
  if (
    !index ||
    texts.length === 0 ||
    names.some((name) => !search.includes(name)) ||
    texts.some((text) => [...text].length < TRIGRAM)
  )
    return undefined
  const keys = await keysInIndex(context.client, index, {
    texts,
    take: FEW + 1,
  })
  return keys && keys.length <= FEW ? keys : undefined
}

/** For a model that has an index. */
const among = (context: Context, model: Model, keys: unknown[]): Condition => {
  if (keys.length === 0) return false
  const [name] = keyColumnsOf(model)
  const text = context.definitions
    .of(model)
    ?.search?.map((each) => columnOf(model, each))
    .find((each) => each?.type === 'String')
  if (!text || ownProviderOf(context.client) !== 'sqlite')
    return { [name]: { in: keys } }
  const column = columnOf(model, name)?.dbName ?? name
  return { [text.name]: containingKeys({ column, keys }) }
}

/** The rows whose related row may have the word in its name. */
const byNames = async (
  service: Service,
  word: string
): Promise<Condition | undefined> => {
  const { context } = service
  const conditions: Condition[] = []
  for (const { column, model, label } of searchedLinksOf(service)) {
    const named = inColumns(context, model, [word, label])
    if (!named) continue
    const indexed = await keysWithText(context, model, [word, label])
    if (indexed?.length === 0) continue
    // Someone who has left cannot be picked, and is still found.
    const known =
      model === context.policy.login ||
      conditionFor(await knowingTeams(context, model), model, 'pick')
    const rows = await tableOf(context, model).findMany({
      where: toWhere(
        model,
        allOf(indexed ? among(context, model, indexed) : true, known, named)
      ),
      select: selecting(column.relationToFields ?? keyColumnsOf(model)),
      take: FEW + 1,
    })
    if (rows.length > FEW || !column.relationFromFields?.length)
      return undefined
    conditions.push(...amongKeys(rows.map((row) => pointingTo(column, row))))
  }
  return anyOf(...conditions)
}

/** A condition that each of `rows` meets if the search finds it, and few others do. */
export const narrowedByIndex = async (
  service: Service,
  { search, rows }: { search?: string | null; rows: Condition }
): Promise<Condition> => {
  const {
    context,
    spec: { model },
    options,
  } = service
  // To ask for an index that is missing would end a transaction.
  if (!search || !indexOf(context, model) || context.transaction) return true
  // The index has everyone's rows, of which this user may see just a few.
  const where = toWhere(model, rows)
  if (
    rows !== true &&
    (await tableOf(context, model).count({ where, take: FEW + 1 })) <= FEW
  )
    return true

  const [key] = keyColumnsOf(model)
  const names = options.search ?? []
  for (const word of wordsIn(search)) {
    const own = await keysWithText(context, model, [word, names])
    const named = own && (await byNames(service, word))
    if (!own || named === undefined) continue
    const numbered = asNumber(service, [word, names])
    const condition = allOf(rows, anyOf(numbered, named))
    const others = await keysWhere(context, model, { condition, take: FEW + 1 })
    if (others.length > FEW) continue
    others.push(withNumber(service, [word, key]) ?? {})
    return among(context, model, [...own, ...others.flatMap(Object.values)])
  }
  return true
}

/** Brings SQLite's indexes up to date, with room for requests in between. Until then a search looks at the stale rows too. */
export const updateSearchIndexes = async (
  context: Context,
  signal?: AbortSignal
): Promise<void> => {
  for (const model of context.policy.datamodel.models) {
    const index = indexOf(context, model)
    while (
      index &&
      !signal?.aborted &&
      (await indexStaleRows(context.db, index))
    )
      await nextTurn()
  }
}
