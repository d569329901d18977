import * as z from 'zod'

import { belongsTo, keyColumnsOf, type Model } from '../../datamodel'
import { remembered } from '../../rules/remembered'
import type { Policy } from '../access/policy'
import { tableOf } from '../access/scope'
import { NotFoundError } from '../errors'
import { readKey } from '../prisma/keys'
import type { Row } from '../prisma/table'
import { writing } from '../prisma/transactions'

import { within, type Context } from './context'
import { specOf, type Inline, type ModelSpec } from './modelSpec'
import type { Options } from './options'

/** A model with its options, for one request. */
export interface Service {
  context: Context
  spec: ModelSpec
  options: Options
  /** For an import: the foreign key that every row has to the page's team. */
  only?: Row
}

export type Id = string | number

const specs = remembered((policy: Policy) =>
  remembered((model: Model) =>
    remembered((options: Options) => specOf(policy, model, options))
  )
)

export const serviceWith = (
  context: Context,
  model: Model,
  options: Options
): Service => ({
  context,
  options,
  spec: specs(context.policy)(model)(options),
})

const UNDEFINED: Options = { schema: z.object({}) }

/** On their own, inline rows name their parent as any row does. */
const alone = remembered(({ beforeCreate, ...inline }: Inline) => ({
  spec: { ...inline, parent: undefined },
  options: { schema: inline.schema, beforeCreate } as Options,
}))

/** A model that is only ever its parent's inline rows has their schema and hook. */
const asInlineRows = (context: Context, model: Model): Service | undefined => {
  for (const relation of belongsTo(model)) {
    const parent = context.policy.target(relation)
    const options = context.definitions.of(parent) ?? UNDEFINED
    const inline = serviceWith(context, parent, options).spec.inlines.find(
      (each) => each.parent === relation
    )
    if (inline) return { context, ...alone(inline) }
  }
}

/** A model as every door knows it. */
export const serviceOf = (context: Context, model: Model): Service => {
  const options = context.definitions.of(model)
  return options
    ? serviceWith(context, model, options)
    : (asInlineRows(context, model) ?? serviceWith(context, model, UNDEFINED))
}

/** Runs a door's work in the open transaction, or in a new one. */
export const inTransaction = <Result>(
  service: Service,
  work: (inside: Service) => Promise<Result>,
  options?: object
): Promise<Result> =>
  writing(
    service.context.db,
    (transaction) =>
      work({ ...service, context: within(service.context, transaction) }),
    options
  )

/** The key behind a row's address. Undefined if no row could have it. */
export const keyFor = ({ context, spec: { model } }: Service, id: Id) =>
  readKey(tableOf(context, model), keyColumnsOf(model), String(id))

export const keyOrThrow = (service: Service, id: Id): Row => {
  const key = keyFor(service, id)
  if (key) return key
  throw new NotFoundError()
}
