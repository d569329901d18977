// guardedDb: Prisma's client, with each call run by the engine under its caller's rules.

import { AsyncResource } from 'node:async_hooks'

import once from 'lodash/once.js'

import { columnOf, type Model } from '../../../datamodel'
import { propertiesOf } from '../../../rules/unknown'
import { valueAt } from '../../../rules/values'
import { modelNamed } from '../../access/policy'
import { within, type Context } from '../../models/context'
import { tableNamed, type Row } from '../../prisma/table'
import {
  LONG,
  reading,
  wayIn,
  writing,
  type Transaction,
} from '../../prisma/transactions'
import { objectIn, plainCopyOf } from '../../reads/guarded/arguments/values'
import { cannotJudge } from '../../reads/guarded/refusals'

import { OPERATIONS } from './operations'
import { withIssues } from './takenValues'

/** Where calls run: wherever they are made, or in the transaction of one `tx`. */
type Session = (work: () => Promise<unknown>) => Promise<unknown>

type Start = (session: Session) => Promise<unknown>

const starts = new WeakMap<object, Start>()

/** Like Prisma's promises, it runs once it is awaited or put into a transaction. Its caller is whoever made it. */
const lazily = (session: Session, start: Start): object => {
  const run = once(AsyncResource.bind(start))
  const call: Pick<Promise<unknown>, 'then' | 'catch' | 'finally'> = {
    then: (...handlers) => run(session).then(...handlers),
    catch: (handler) => run(session).catch(handler),
    finally: (handler) => run(session).finally(handler),
  }
  starts.set(call, run)
  return call
}

const refusing = (session: Session, name: string) => () =>
  lazily(session, () => Promise.reject(cannotJudge(name)))

/** `.customer()` after a call: a `select` of that relation alone, at `path`. */
const selectingAt = (
  args: Row,
  [name, ...rest]: string[],
  last: unknown
): Row => {
  const { select, include: _include, omit: _omit, ...own } = args
  const inner =
    rest.length > 0
      ? selectingAt(propertiesOf(propertiesOf(select)[name]), rest, last)
      : last
  return { ...own, select: { [name]: inner } }
}

export const guardedClient = <Db extends object>(
  db: Db,
  contextNow: () => Context
): Db => {
  const callOf = (
    session: Session,
    {
      model,
      method,
      args,
      path = [],
    }: { model: Model; method: string; args: Row; path?: string[] }
  ): object => {
    const operation = OPERATIONS[method]
    const context: Context = { ...contextNow(), door: 'guardedDb' }
    const call = lazily(session, async (where) => {
      const own = objectIn(plainCopyOf(args, method), method, operation.takes)
      const run = (transaction?: Transaction): Promise<unknown> =>
        ((!transaction && operation.runAlone) || operation.run)(
          within(context, transaction),
          model,
          own
        )
      const result = await where(() =>
        operation.isWrite
          ? writing(
              db,
              (transaction) =>
                run(transaction).catch(withIssues(context, model)),
              operation.isLong && LONG
            )
          : reading(db, run)
      )
      return path.length > 0
        ? (valueAt(result, path.join('.')) ?? null)
        : result
    })

    let end: Model | undefined = operation.isSingle && model
    for (const name of path) {
      const relation = end && columnOf(end, name)
      end =
        relation && !relation.isList
          ? context.policy.target(relation)
          : undefined
    }
    for (const { name } of end?.fields.filter(
      ({ kind }) => kind === 'object'
    ) ?? []) {
      const further = [...path, name]
      propertiesOf(call)[name] ??= (own: unknown) =>
        callOf(session, {
          model,
          method,
          args: selectingAt(args, further, own || true),
          path: further,
        })
    }
    return call
  }

  const tableFor = (session: Session, name: string): object => {
    const table = tableNamed(db, name)
    const methods = Object.keys(OPERATIONS).map((method) => [
      method,
      (args: Row = {}) => {
        const model = modelNamed(contextNow().policy.datamodel, name) as Model
        return callOf(session, { model, method, args })
      },
    ])
    const others = ['findRaw', 'aggregateRaw'].map((method) => [
      method,
      refusing(session, method),
    ])
    return {
      fields: table.fields,
      ...Object.fromEntries([...methods, ...others]),
    }
  }

  const runTogether = (given: unknown, options?: object): Promise<unknown> =>
    writing(
      db,
      async () => {
        const enter = wayIn()
        const session: Session = (work) =>
          enter(work) ??
          Promise.reject(cannotJudge('a call after its transaction has ended'))
        if (typeof given === 'function') return given(clientFor(session))
        const results = []
        for (const call of given as object[]) {
          const start = starts.get(call)
          if (!start) throw cannotJudge('a call of db in its $transaction')
          results.push(await start(session))
        }
        return results
      },
      options
    )

  const memberOf = (session: Session, name: string): unknown => {
    if (!name.startsWith('$'))
      return !name.startsWith('_') && tableNamed(db, name)?.fields
        ? tableFor(session, name)
        : undefined
    if (name.includes('Raw')) return refusing(session, name)
    if (name === '$transaction')
      return (given: unknown, options?: object) =>
        session(() => runTogether(given, options))
    const own = propertiesOf<Record<string, () => unknown>>(db)[name]
    if (name === '$connect' || name === '$disconnect') return own?.bind(db)
    return (
      own &&
      (() => {
        throw cannotJudge(name)
      })
    )
  }

  const clientFor = (session: Session): Db => {
    const members = new Map<string, unknown>()
    return new Proxy({} as Db, {
      get(_target, name) {
        if (typeof name === 'symbol') return undefined
        if (!members.has(name)) members.set(name, memberOf(session, name))
        return members.get(name)
      },
    })
  }

  return clientFor((work) => work())
}
