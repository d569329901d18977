// No write widens the writer's own access. Each part of each rule that the write
// could turn is asked of the database before and after it.

import {
  belongsTo,
  columnOf,
  keyColumnsOf,
  type Column,
  type Model,
} from '../../datamodel'
import { ROOT } from '../../rules'
import { phrase } from '../../rules/language'
import { remembered } from '../../rules/remembered'
import { propertiesOf } from '../../rules/unknown'
import { isPlainObject } from '../../rules/values'
import { everyConditionOn } from '../access/columns'
import type { Caller } from '../access/compile'
import { textOf, toWhere, type Where } from '../access/conditions'
import { isManyToMany } from '../access/policy'
import { keysMatching, type Scope } from '../access/scope'
import { sourcesIn } from '../access/standing'
import { ZodValidationError } from '../errors'
import { keyBehind, keyIn, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

/** A part of a rule, as it applies to one model's rows. */
interface Fact {
  model: Model
  where: Where
  /** The columns and relations that it reads. */
  reads: Set<string>
  /** It grants by holding. Under a NOT, it grants by failing. */
  holds: boolean
  /** It counts only for a row that this one points to, and is judged there. */
  isBehind: boolean
  /** It finds the rows that getCurrentUser reads, so to hold at all is to gain. */
  isStanding?: boolean
}

const NEGATING = ['NOT', 'none', 'isNot']
const QUANTIFIERS = ['some', 'every', 'none', 'is', 'isNot']

const factsIn = (caller: Caller, start: Omit<Fact, 'reads'>): Fact[] => {
  const facts = [{ ...start, reads: new Set<string>() }]

  const visit = (where: unknown, holds: boolean): void => {
    for (const [key, part] of Object.entries(propertiesOf(where))) {
      const column = columnOf(start.model, key)
      if (!column) {
        for (const each of [part].flat()) visit(each, holds !== (key === 'NOT'))
        continue
      }
      for (const name of [key, ...(column.relationFromFields ?? [])])
        facts[0].reads.add(name)
      if (column.kind !== 'object' || !isPlainObject(part)) continue

      const isQuantified = QUANTIFIERS.some((word) => word in part)
      for (const [word, inner] of Object.entries(
        isQuantified ? part : { is: part }
      )) {
        if (!isPlainObject(inner)) continue
        facts.push(
          ...factsIn(caller, {
            model: caller.policy.target(column),
            where: inner,
            holds: holds !== NEGATING.includes(word),
            isBehind: !column.relationFromFields?.length,
          })
        )
      }
    }
  }
  visit(start.where, start.holds)
  return facts
}

/** Every part of every rule. */
const factsFor = remembered(({ policy, user, isSystem }: Caller): Fact[] => {
  const caller = { policy, user, ignoresRanks: true }
  const facts = (isSystem ? [] : policy.ruled).flatMap((model) =>
    everyConditionOn(caller, model).flatMap((where) =>
      typeof where === 'boolean'
        ? []
        : factsIn(caller, { model, where, holds: true, isBehind: false })
    )
  )
  const byText = facts.map(
    (fact) => [textOf({ ...fact, model: fact.model.name }), fact] as const
  )
  return [...new Map(byText).values()]
})

/** Stored rows on which a write could turn a fact, and the fields to blame. */
export interface Watch {
  model: Model
  keys: Row[]
  facts: Fact[]
  fields: string[]
}

const refusal = (fields: string[]): Error =>
  new ZodValidationError(
    (fields.length > 0 ? fields : [ROOT]).map((field) => ({
      field,
      message: phrase('You cannot give yourself more access'),
      code: 'forbidden',
    }))
  )

const watchStanding = (
  scope: Scope,
  model: Model,
  {
    keys,
    changed,
    fields,
  }: { keys: Row[]; changed: string[]; fields?: string[] }
): Watch[] =>
  sourcesIn(scope, model, changed).map(({ rows, names }) => {
    const where = toWhere(model, rows)
    const fact = {
      model,
      where,
      reads: new Set(names),
      holds: true,
      isBehind: false,
      isStanding: true,
    }
    return { model, keys, facts: [fact], fields: fields ?? [...names] }
  })

/** For rows that gain or lose a link in `relation`. */
export const watchLinks = (
  scope: Scope,
  relation: Column,
  { keys, fields }: Pick<Watch, 'keys' | 'fields'>
): Watch[] => {
  const model = scope.policy.target(scope.policy.back(relation))
  if (keys.length === 0) return []
  if (scope.policy.ruleOf(model).mayWiden?.includes(relation.name)) return []
  const names = [relation.name, ...(relation.relationFromFields ?? [])]
  const facts = factsFor(scope).filter(
    (fact) => fact.model === model && names.some((name) => fact.reads.has(name))
  )
  return [
    ...(facts.length > 0 ? [{ model, keys, facts, fields }] : []),
    ...watchStanding(scope, model, {
      keys,
      fields,
      changed: isManyToMany(scope.policy, relation) ? names : [],
    }),
  ]
}

/** For the rows that these point to, such as a membership's team. `changed` is for an update. */
export const watchTargets = (
  scope: Scope,
  model: Model,
  { rows, changed }: { rows: Row[]; changed?: string[] }
): Watch[] => {
  const { back, ruleOf, membershipOf } = scope.policy
  return belongsTo(model).flatMap((column) => {
    // To add someone to a team is to see their name.
    if (column === membershipOf(model)?.person) return []
    const fields = (changed ?? column.relationFromFields ?? []).filter(
      (name) => !ruleOf(model).mayWiden?.includes(name)
    )
    const keys = rows.flatMap<Row>((row) => keyBehind(column, row) ?? [])
    return fields.length > 0
      ? watchLinks(scope, back(column), { keys, fields })
      : []
  })
}

/** For a row that is updated. */
export const watchRow = (
  scope: Scope,
  model: Model,
  { stored, changed }: { stored: Row; changed: string[] }
): Watch[] => {
  const { mayWiden = [] } = scope.policy.ruleOf(model)
  const closed = changed.filter((name) => !mayWiden.includes(name))
  const keys = [keyIn(model, stored)]
  const watches = [
    ...watchStanding(scope, model, { keys, changed }),
    ...factsFor(scope)
      .filter((fact) => fact.model === model && !fact.isBehind)
      .map((fact) => ({
        model,
        keys,
        facts: [fact],
        fields: closed.filter((name) => fact.reads.has(name)),
      }))
      .filter(({ fields }) => fields.length > 0),
  ]
  // Under a new key, the row would not be found again to be judged.
  const isRenamed = keyColumnsOf(model).some((name) => changed.includes(name))
  const [lost] = isRenamed
    ? watches.filter(({ facts }) => !facts[0].isStanding)
    : []
  if (lost) throw refusal(lost.fields)
  return watches
}

/** Whether a rule could hold otherwise once these columns have changed, or with `isDelete` once rows that have them are gone. */
export const couldTurnRules = (
  scope: Scope,
  model: Model,
  changed: string[],
  { isDelete = false } = {}
): boolean => {
  const { target, back } = scope.policy
  const isRead = (own: Model, names: string[]): boolean =>
    factsFor(scope).some(
      (fact) => fact.model === own && names.some((name) => fact.reads.has(name))
    )
  const isPointing = belongsTo(model).some(
    (each) =>
      isRead(target(each), [back(each).name]) &&
      each.relationFromFields?.some((name) => changed.includes(name))
  )
  return (
    isPointing ||
    (!isDelete &&
      (isRead(model, changed) || sourcesIn(scope, model, changed).length > 0))
  )
}

/** For rows that are about to be created: the check to make once they are, if there is one. */
export const watchNewRows = (
  scope: Scope,
  model: Model,
  data: Row[]
): ((rows: Row[]) => Promise<void>) | undefined => {
  const given = model.fields
    .map(({ name }) => name)
    .filter((name) => data.some((row) => (row[name] ?? null) !== null))
  const sources = sourcesIn(scope, model, given).filter(({ isLink }) => !isLink)
  if (sources.length === 0) return undefined
  return async (rows) => {
    const keys = rows.map((row) => keyIn(model, row))
    for (const { rows: condition, names } of sources) {
      const own = await keysMatching(scope, model, { keys, condition })
      if (own.size > 0) throw refusal([...names])
    }
  }
}

/** Runs a write inside its transaction, and throws if the writer has gained by it. */
export const withoutGain = async <Result>(
  scope: Scope,
  watches: Watch[],
  write: () => Promise<Result>
): Promise<Result> => {
  if (watches.length === 0) return write()
  const asked = watches.flatMap(({ facts, ...watch }) =>
    facts.map((fact) => ({ ...watch, fact }))
  )
  const granting = async (): Promise<string[][]> => {
    const answers: string[][] = []
    for (const { model, keys, fact } of asked) {
      const met = await keysMatching(scope, model, {
        keys,
        condition: fact.where,
      })
      answers.push(
        keys.map(textOfKey).filter((key) => met.has(key) === fact.holds)
      )
    }
    return answers
  }

  const before = (await granting()).map((keys) => new Set(keys))
  const own = asked.find(
    ({ fact }, index) => fact.isStanding && before[index].size > 0
  )
  if (own) throw refusal(own.fields)
  const result = await write()
  const gained = (await granting()).findIndex((keys, index) =>
    keys.some((key) => !before[index].has(key))
  )
  if (gained >= 0) throw refusal(asked[gained].fields)
  return result
}
