// Every commit passes through its request's gate, so that none follows an answer of failure.

import { AsyncLocalStorage } from 'node:async_hooks'

import { DriverAdapterError, type SqlQuery } from '@prisma/driver-adapter-utils'

import { propertiesOf, thrown } from '../rules/unknown'

/** An error that the database sent, which shows that it has refused, and that the connection still works. */
export const isAnswer = (error: unknown): boolean =>
  Boolean(propertiesOf(thrown(error).cause).originalCode)

/** As Prisma's own reads start. Raw SQL that starts in any other way counts as a write, whatever it is. */
export const isRead = ({ sql }: SqlQuery): boolean => sql.startsWith('SELECT ')

export class RequestWrites {
  private isStopped = false
  private running = new Set<Promise<unknown>>()
  private hasCommitted = false
  private stopping = new Set<() => void>()
  /** A statement that must change one row, in the first commit. It is how a save's receipt commits with its rows. */
  receipt?: string

  /** Whether anything has been stored, or may have been, or is being stored. */
  get mayHaveSaved(): boolean {
    return this.hasCommitted || this.running.size > 0
  }

  /** Throws once the request has been given up. */
  check(): void {
    if (!this.isStopped) return
    throw new DriverAdapterError({
      kind: 'TransactionAlreadyClosed',
      cause: 'Its request has been answered with a failure',
    })
  }

  async commit<Result>(work: () => Promise<Result>): Promise<Result> {
    this.check()
    const result = work()
    this.running.add(result)
    try {
      await result
      this.hasCommitted = true
    } catch (error) {
      this.hasCommitted ||= !isAnswer(error)
    } finally {
      this.running.delete(result)
    }
    return result
  }

  /** Has `end` called if the request is given up, until the function that it gives is. */
  onStop(end: () => void): () => void {
    this.stopping.add(end)
    return () => this.stopping.delete(end)
  }

  /** Refuses every further commit, and waits for those that are under way. */
  async stop(): Promise<void> {
    this.isStopped = true
    for (const end of this.stopping) end()
    await Promise.allSettled(this.running)
  }
}

export const requestWrites = new AsyncLocalStorage<RequestWrites>()

/** The gate of the request that is running. Outside of one, it is never stopped. */
export const currentWrites = (): RequestWrites =>
  requestWrites.getStore() ?? new RequestWrites()

export const mayHaveSaved = (): boolean =>
  requestWrites.getStore()?.mayHaveSaved ?? true
