import { AsyncResource } from 'node:async_hooks'
import { createHash, randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'

import {
  getOperationAST,
  GraphQLError,
  print,
  type ExecutionResult,
} from 'graphql'
import type { Plugin } from 'graphql-yoga'

import { carriedBy } from '../../datamodel/schemaText'
import { SAVE_KEY_HEADER } from '../../protocol/saveKey'
import { contentOf, ROOT } from '../../rules'
import { phrase } from '../../rules/language'
import { remembered } from '../../rules/remembered'
import { propertiesOf } from '../../rules/unknown'
import { toWire } from '../../rules/values'
import { quote } from '../../text/quote'
import { readUploads } from '../../uploads/readUpload'
import { ZodValidationError } from '../errors'
import { ownProviderOf } from '../prisma/rawRows'
import { receiptSecret, sealFor, type Seal } from '../receipts/seal'
import { hourly, tidyReceipts, type Receipts } from '../receipts/upkeep'
import { requests } from '../request'
import { failureOf } from '../validation/constraints/prismaFailure'

import { isRefusal } from './useFieldErrors'
import { declaredValues } from './variables'

interface Receipt {
  id: string
  /** The mark of the operation and its variables. While it runs under the kit's server, RUNNING or SAVED and a token. */
  request: string
  /** The data that it gave, as sealed JSON. Null while it runs. */
  reply: string | null
  createdAt: Date
}

/** One request that is to run once. */
interface Save {
  id: string
  hash: string
  seal: Seal
  longestReply: number
  /** What its receipt has in `request` until it is answered. */
  claim: string
}

interface Options {
  /** `db.saveReceipt` */
  receipts: Receipts
  /** After a fault: whether the request may have stored anything. Without it, it may. */
  mayHaveSaved?: () => boolean
}

const KEPT_DAYS = 7
const WAIT_MS = 15_000
/** A save that is unanswered for so long has gone down with its process. */
const LOST_AFTER_MS = 120_000
/** Under the kit's server, a save says that it is alive, and its first commit turns its receipt from RUNNING to SAVED. */
const [RUNNING, SAVED] = ['running ', 'saved ']
const HEARTBEAT_MS = 1000
const SILENT_AFTER_MS = 3 * HEARTBEAT_MS
const UNKNOWN = ''
/** In place of a reply that is longer than may be kept. */
const NOT_KEPT = '-'
const LONGEST_REPLY = { loggedIn: 256_000, loggedOut: 2000 }

const digestOf = remembered((bytes: Uint8Array): string =>
  createHash('sha256').update(bytes).digest('hex')
)

const hashOf = (...parts: unknown[]): string =>
  createHash('sha256')
    .update(
      JSON.stringify(parts, (_key, part) => {
        const { name, bytes } = contentOf(part) ?? {}
        return bytes ? [name, digestOf(bytes)] : part
      })
    )
    .digest('hex')

const refusal = (message: string, code: string): ExecutionResult => {
  const originalError = new ZodValidationError([{ field: ROOT, message, code }])
  const { extensions } = originalError
  return {
    data: null,
    errors: [
      new GraphQLError(originalError.message, { originalError, extensions }),
    ],
  }
}

/** The answer to a save that has been sent before. Undefined while the first is still running. */
const answerFrom = (
  { request, reply, createdAt }: Receipt,
  { hash, seal }: Save,
  isHere: boolean
): ExecutionResult | undefined => {
  // An instance of an older release may have written it just now.
  const data = reply && (request === hash ? reply : seal.open(reply))
  if (data) return { data: JSON.parse(data) }
  if (reply && request === seal.mark)
    return refusal(phrase('This was saved already'), 'already_saved')
  if (reply) {
    const text =
      'This was saved already, without your later changes. Save again to add it a second time'
    return refusal(phrase(text), 'already_saved')
  }
  const silence = Date.now() - createdAt.getTime()
  if (
    reply === null &&
    request.startsWith(SAVED) &&
    silence > SILENT_AFTER_MS &&
    !isHere
  )
    return refusal(phrase('This was saved already'), 'already_saved')
  const isFenced = [RUNNING, SAVED].some((state) => request.startsWith(state))
  if (reply === null && (isFenced || silence < LOST_AFTER_MS)) return undefined
  return refusal(
    phrase(
      'This may have been saved already. Look for it before you save again'
    ),
    'maybe_saved'
  )
}

const savedNothing = ({ data, errors = [] }: ExecutionResult): boolean =>
  data === undefined ||
  (Object.values(data ?? {}).every((value) => value === null) &&
    errors.every((error) => isRefusal(error) && error.path?.length === 1))

/** With no secret, it gets one that is thrown away. */
const sealOlder = ({ request, reply }: Receipt): Partial<Receipt> => {
  const seal = sealFor(receiptSecret() ?? randomUUID(), request)
  return { request: seal.mark, ...(reply && { reply: seal.close(reply) }) }
}

/** The receipts' table, where the kit's adapter can be left to write to it. */
const tableInSql = (receipts: Receipts): string | undefined => {
  const { name, $parent: db = {} } = propertiesOf<{
    name: string
    $parent: object
  }>(receipts)
  const model = carriedBy(db)?.models.find((each) => each.name === name)
  const isAsDocumented =
    model && !model.schema && model.fields.every(({ dbName }) => !dbName)
  if (!isAsDocumented || !ownProviderOf(db)) return undefined
  return `${ownProviderOf(db) === 'sqlite' ? '' : '"public".'}${quote(model.dbName ?? model.name)}`
}

/**
 * A plugin for `createGraphQLHandler`, to list before `useFieldErrors`. A mutation with an
 * `Idempotency-Key` header runs once for each caller and key, and after that gives the same reply.
 */
export const useSavedOnce = ({
  receipts,
  mayHaveSaved = () => true,
}: Options): Plugin => {
  const tidy = (): Promise<void> =>
    tidyReceipts(receipts, {
      days: KEPT_DAYS,
      column: 'request',
      seal: sealOlder,
    })
  const table = tableInSql(receipts)
  const tidyHourly = hourly<void>(tidy)
  // A receipt must be written even for a request whose own writes have been stopped.
  const outside = new AsyncResource('receipts')
  const apart = <Result>(work: () => PromiseLike<Result>): Promise<Result> =>
    outside.runInAsyncScope(async () => work())

  /** The saves that this process is running. */
  const here = new Set<string>()

  /** Undefined once the key is this request's. The primary key decides among instances. */
  const claim = async (save: Save): Promise<ExecutionResult | undefined> => {
    const { id, claim: request } = save
    for (
      const deadline = Date.now() + WAIT_MS;
      Date.now() < deadline;
      await sleep(100)
    ) {
      const earlier = (await receipts.findUnique({
        where: { id },
      })) as Receipt | null
      const answer = earlier && answerFrom(earlier, save, here.has(id))
      if (answer) return answer
      // Should its process be alive after all, it can no longer commit.
      if (earlier?.request.startsWith(RUNNING) && !here.has(id)) {
        const createdAt = { lt: new Date(Date.now() - SILENT_AFTER_MS) }
        if (earlier.createdAt < createdAt.lt)
          await apart(() =>
            receipts.deleteMany({
              where: { id, request: earlier.request, createdAt },
            })
          )
      }
      try {
        if (!earlier)
          return void (await apart(() =>
            receipts.create({ data: { id, request } })
          ))
      } catch (error) {
        if (failureOf(error)?.reason !== 'duplicate') throw error
      }
    }
    return refusal(
      phrase('This is still being saved. Please try again in a moment'),
      'still_saving'
    )
  }

  const settle = async (
    { id, seal, longestReply, claim }: Save,
    result: ExecutionResult
  ): Promise<void> => {
    const where = {
      id,
      request: { in: [claim, claim.replace(RUNNING, SAVED)] },
    }
    const hasFailed = Boolean(result.errors?.length)
    const isFree = hasFailed && (savedNothing(result) || !mayHaveSaved())
    const data = hasFailed ? UNKNOWN : JSON.stringify(toWire(result.data))
    const reply =
      Buffer.byteLength(data) > longestReply
        ? NOT_KEPT
        : data && seal.close(data)
    await apart(async () => {
      if (isFree) await receipts.deleteMany({ where })
      else
        await receipts.updateMany({
          where,
          data: { reply, request: seal.mark },
        })
      await tidyHourly()
      // The caller still gets the reply. Left open, the receipt stops a second save.
    }).catch(() => undefined)
  }

  return {
    onYogaInit() {
      // Where this fails, the first save does it. A test's database may be in another's hands.
      if (process.env.NODE_ENV !== 'test') apart(tidy).catch(() => undefined)
    },

    onExecute({
      args: { contextValue, document, operationName },
      executeFn,
      setExecuteFn,
    }) {
      const key = contextValue.request?.headers.get(SAVE_KEY_HEADER)
      if (
        !key ||
        getOperationAST(document, operationName)?.operation !== 'mutation'
      )
        return
      const { id: caller, sub } = propertiesOf(
        propertiesOf(contextValue).currentUser
      )
      const id = hashOf(String(caller ?? sub), key)

      setExecuteFn(async (args) => {
        const variables = declaredValues(args)
        await readUploads(variables)
        const hash = hashOf(print(document), variables)
        // The key is not stored either, and the pages' own is random.
        const seal = sealFor(receiptSecret() ?? key, hash)
        const writes = table && requests.getStore()?.writes
        const save: Save = {
          ...{ id, hash, seal },
          claim: writes ? RUNNING + randomUUID() : seal.mark,
          longestReply:
            LONGEST_REPLY[(caller ?? sub) ? 'loggedIn' : 'loggedOut'],
        }
        const earlier = await claim(save)
        if (earlier) return earlier

        here.add(id)
        const alive = {
          where: { id, reply: null },
          data: { createdAt: new Date() },
        }
        const heartbeat = setInterval(() => {
          alive.data.createdAt = new Date()
          apart(() => receipts.updateMany(alive)).catch(() => undefined)
        }, HEARTBEAT_MS)
        if (writes)
          writes.receipt = `UPDATE ${table} SET "request" = '${save.claim.replace(RUNNING, SAVED)}'
            WHERE "id" = '${id}' AND "request" IN ('${save.claim}', '${save.claim.replace(RUNNING, SAVED)}')`
        try {
          const result = await executeFn(args)
          await settle(save, result)
          return result
        } finally {
          if (writes) writes.receipt = undefined
          clearInterval(heartbeat)
          here.delete(id)
        }
      })
    },
  }
}
