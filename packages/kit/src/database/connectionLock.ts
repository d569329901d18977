import { setTimeout as sleep } from 'node:timers/promises'

import { isDriverAdapterError } from '@prisma/driver-adapter-utils'
import { Mutex } from 'async-mutex'

const WAIT_FOR_OTHER_PROCESS_SECONDS = 5

const isBusy = (error: unknown): boolean =>
  isDriverAdapterError(error) &&
  Boolean(error.cause.originalCode?.startsWith('SQLITE_BUSY'))

/**
 * Gives the one SQLite connection to one caller at a time. Without it, a write
 * joins another request's open transaction and vanishes when that rolls back.
 */
export class ConnectionLock {
  private mutex = new Mutex()

  constructor(private seconds = WAIT_FOR_OTHER_PROCESS_SECONDS) {}

  get isHeld(): boolean {
    return this.mutex.isLocked()
  }

  /**
   * Runs `work` in its turn and keeps the lock until `release` is called.
   * While another process holds the file, it tries again without blocking reads.
   */
  async hold<Result>(
    work: () => Promise<Result>
  ): Promise<{ result: Result; release: () => void }> {
    const deadline = Date.now() + this.seconds * 1000
    for (let pause = 5; ; pause = Math.min(pause * 2, 250)) {
      const release = await this.mutex.acquire()
      try {
        return { result: await work(), release }
      } catch (error) {
        release()
        if (!isBusy(error) || Date.now() > deadline) throw error
      }
      await sleep(pause)
    }
  }

  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    const { result, release } = await this.hold(work)
    release()
    return result
  }
}
