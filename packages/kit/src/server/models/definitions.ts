// What an app has said of each model: in api/src/lib/models, and in its services.

import once from 'lodash/once.js'

import { lowerFirst, type Model } from '../../datamodel'
import { remembered } from '../../rules/remembered'

import type { Hooks, Options } from './options'

export const DECLARED = [
  'computed',
  'checks',
  'states',
  'afterCommit',
  'history',
] as const

/** A model's hooks after those of one of its doors, so that the model has the last word. */
export const bothHooks = (first: Hooks, then: Hooks): Hooks => {
  const shaping = <Around>(
    ...[a, b]: (((values: never, around: Around) => unknown) | undefined)[]
  ) =>
    a && b
      ? async (values: never, around: Around) =>
          b(((await a(values, around)) ?? values) as never, around)
      : (a ?? b)
  const watching = <Args extends unknown[]>(
    ...[a, b]: (((...args: Args) => unknown) | undefined)[]
  ) =>
    a && b
      ? async (...args: Args) => {
          await a(...args)
          await b(...args)
        }
      : (a ?? b)
  return {
    beforeCreate: shaping(first.beforeCreate, then.beforeCreate),
    beforeUpdate: shaping(first.beforeUpdate, then.beforeUpdate),
    beforeDelete: watching(first.beforeDelete, then.beforeDelete),
    afterSave: watching(first.afterSave, then.afterSave),
    afterDelete: watching(first.afterDelete, then.afterDelete),
  } as Hooks
}

export const newDefinitions = () => {
  // Both are by the model's property on `db`.
  const defined = new Map<string, Options>()
  const served = new Map<string, () => Options>()

  const declares = (options: Partial<Options>): boolean =>
    DECLARED.some((key) => options[key])
  let hasDeclared = false
  let revision = {}

  return {
    served,
    /** Another object after each change of what is defined. */
    revision: (): object => revision,
    /** Whether any model has something that is in `DECLARED`. */
    hasDeclared: (): boolean => hasDeclared,
    define(name: string, options: Options): void {
      defined.set(name, options)
      revision = {}
      hasDeclared ||= declares(options)
    },

    /** A service's options, laid over its model's. Lazily, since a hook may import a service before its model is defined. */
    serve(name: string, own: Partial<Options>): () => Options {
      if (declares(own))
        throw new TypeError(
          `${DECLARED.join(', ')} hold from every door. Give them to defineRecords('${name}').`
        )
      const options = once((): Options => {
        const model = defined.get(name)
        const schema = own.schema ?? model?.schema
        if (schema)
          return { ...model, ...own, ...bothHooks(own, model ?? {}), schema }
        throw new TypeError(
          `The model ${name} is not defined. Export its defineRecords from api/src/lib/models/index.`
        )
      })
      served.set(name, options)
      revision = {}
      return options
    },

    /** What holds from every door. For a model that has no file, that is what its service says. */
    of({ name }: Model): Options | undefined {
      return defined.get(lowerFirst(name)) ?? served.get(lowerFirst(name))?.()
    },
  }
}

export type Definitions = ReturnType<typeof newDefinitions>

/** For what follows from the definitions and the rules alone, and that each write asks again. */
export const perModel = <Known extends { definitions: Definitions }, Result>(
  work: (context: Known, model: Model) => Result
): typeof work => {
  const resultsFor = remembered((_revision: object) => new Map<Model, Result>())
  return (context, model) => {
    const results = resultsFor(context.definitions.revision())
    if (!results.has(model)) results.set(model, work(context, model))
    return results.get(model) as Result
  }
}
