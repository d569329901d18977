// guardedDb: Prisma's client, with each call run by the engine under its caller's rules.

import { AsyncResource } from 'node:async_hooks'

import { Mutex } from 'async-mutex'
import once from 'lodash/once.js'

import { columnOf, type Model } from '../../datamodel'
import { propertiesOf } from '../../rules/unknown'
import { valueAt } from '../../rules/values'
import { modelNamed } from '../access/policy'
import { tableNamed, transaction, type Row } from '../prisma/table'
import type { Context } from '../records/context'

import { OPERATIONS, type Operation } from './operations'
import { cannotJudge } from './refusals'

/** Where calls run: on the client, or in one transaction. */
interface Session {
  run(
    operation: Operation,
    work: (client: object) => Promise<unknown>
  ): Promise<unknown>
  isTransaction?: true
}

/**
 * A write is judged after it is made. So calls take turns, and once a write
 * has failed, caught or not, nothing more is read and nothing is kept.
 */
const inTransaction = async <Result>(
  tx: object,
  work: (session: Session) => Promise<Result>
): Promise<Result> => {
  const turns = new Mutex()
  const failures: unknown[] = []
  const inTurn = <Value>(step: () => Value): Promise<Value> =>
    turns.runExclusive(() => {
      if (failures.length > 0) throw failures[0]
      return step()
    })
  const result = await work({
    isTransaction: true,
    run: ({ isWrite }, call) =>
      inTurn(() =>
        call(tx).catch((error: unknown) => {
          if (isWrite) failures.push(error)
          throw error
        })
      ),
  })
  return inTurn(() => {
    // A call that was not awaited must not start while this commits.
    failures.push(cannotJudge('a call after its transaction has ended'))
    return result
  })
}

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
    const context = contextNow()
    const call = lazily(session, async (where) => {
      const unknown = Object.keys(args).find(
        (key) => args[key] !== undefined && !operation.takes.includes(key)
      )
      if (unknown) throw cannotJudge(`"${unknown}" in ${method}`)
      const run = (!where.isTransaction && operation.runAlone) || operation.run
      const result = await where.run(operation, (client) =>
        run({ ...context, client }, model, args)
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
      propertiesOf(call)[name] ??= (own: unknown = true) =>
        callOf(session, {
          model,
          method,
          args: selectingAt(args, further, own),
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
    transaction(
      db,
      (tx) =>
        inTransaction(tx, async (session) => {
          if (typeof given === 'function') return given(clientFor(session))
          const results = []
          for (const call of given as object[]) {
            const start = starts.get(call)
            if (!start) throw cannotJudge('a call of db in its $transaction')
            results.push(await start(session))
          }
          return results
        }),
      options
    )

  const memberOf = (session: Session, name: string): unknown => {
    if (!name.startsWith('$'))
      return !name.startsWith('_') && tableNamed(db, name)?.fields
        ? tableFor(session, name)
        : undefined
    if (name.includes('Raw')) return refusing(session, name)
    if (name === '$transaction' && !session.isTransaction) return runTogether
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

  return clientFor({
    run: ({ isWrite }, work) => (isWrite ? transaction(db, work) : work(db)),
  })
}
