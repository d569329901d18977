// A hook's `tx` is Prisma's own, but for the writes that would go around what a model declares.

import { columnOf, type Model } from '../../../datamodel'
import { isRecord } from '../../../rules/blank'
import { propertiesOf } from '../../../rules/unknown'
import { foreignKeysTo, modelsTakenWith, UNLINKING } from '../../access/cascade'
import { modelNamed } from '../../access/policy'
import type { Context } from '../../models/context'
import { isWatched } from '../../models/declared'

const refuseIfWatched = (context: Context, model: Model): void => {
  if (isWatched(context, model))
    throw new TypeError(
      `A hook cannot write ${model.name} through tx, which would go around computed columns, checks, states or a history. Use guardedDb, with runAsSystem if need be.`
    )
}

const refuseCascade = (context: Context, start: Model): void => {
  for (const model of modelsTakenWith(context, start)) {
    refuseIfWatched(context, model)
    for (const [other] of foreignKeysTo(context, model, UNLINKING))
      refuseIfWatched(context, other)
  }
}

/** Looks through Prisma's arguments for a model, at any depth. To point to a row does not write it. */
export const refuseNestedWrites = (
  context: Context,
  model: Model,
  given: unknown
): void => {
  for (const [name, part] of [given]
    .flat()
    .filter(isRecord)
    .flatMap(Object.entries)) {
    const column = columnOf(model, name)
    if (
      [
        'data',
        'create',
        'update',
        'upsert',
        'createMany',
        'connectOrCreate',
      ].includes(name) &&
      !column
    )
      refuseNestedWrites(context, model, part)
    if (column?.kind !== 'object' || !isRecord(part)) continue
    const other = context.policy.target(column)
    const verbs = Object.keys(part)
    const onlyPoints =
      column.relationFromFields?.length &&
      verbs.every((verb) => ['connect', 'disconnect'].includes(verb))
    if (!onlyPoints) refuseIfWatched(context, other)
    if (verbs.some((verb) => verb.startsWith('delete')))
      refuseCascade(context, other)
    refuseNestedWrites(context, other, part)
  }
}

const tableForHooks = (context: Context, model: Model, table: object): object =>
  new Proxy(table, {
    get(_target, name) {
      const member: unknown = Reflect.get(table, name)
      if (!/^(create|update|upsert|delete)/.test(String(name))) return member
      return (args: unknown) => {
        if (String(name).startsWith('delete')) refuseCascade(context, model)
        refuseIfWatched(context, model)
        refuseNestedWrites(context, model, args)
        return Reflect.apply(member as () => unknown, table, [args])
      }
    },
  })

export const clientForHooks = (context: Context): object =>
  context.definitions.hasDeclared()
    ? new Proxy(context.client, {
        get(client, name) {
          const model = modelNamed(context.policy.datamodel, String(name))
          const member =
            propertiesOf<Record<string | symbol, object>>(client)[name]
          return model && member
            ? tableForHooks(context, model, member)
            : member
        },
      })
    : context.client
