import { setImmediate as nextTurn } from 'node:timers/promises'

import type { Database } from 'better-sqlite3'

import type { ConnectionLock } from './connectionLock'

type Write = () => Promise<unknown>
type Outcomes = PromiseSettledResult<unknown>[]

/**
 * Commits the single-statement writes of one turn of the event loop together,
 * so that they share one sync to disk. None is answered before that sync, and
 * each still fails alone, because SQLite undoes only the statement that failed.
 */
export class GroupCommit {
  private open?: { writes: Write[]; outcomes: Promise<Outcomes | undefined> }

  constructor(
    private database: Database,
    private lock: ConnectionLock
  ) {}

  async write<Result>(write: () => Promise<Result>): Promise<Result> {
    if (!this.open) {
      const writes: Write[] = []
      this.open = { writes, outcomes: this.commitSoon(writes) }
    }
    const place = this.open.writes.push(write) - 1
    const outcome = (await this.open.outcomes)?.[place]

    // The group saved nothing, so this write goes on its own.
    if (!outcome) return this.lock.run(write)
    if (outcome.status === 'rejected') throw outcome.reason
    return outcome.value as Result
  }

  private async commitSoon(writes: Write[]): Promise<Outcomes | undefined> {
    await nextTurn()
    this.open = undefined
    return writes.length > 1
      ? this.lock.run(() => this.commit(writes))
      : undefined
  }

  private async commit(writes: Write[]): Promise<Outcomes | undefined> {
    const outcomes: Outcomes = []
    try {
      this.database.exec('BEGIN IMMEDIATE')
      for (const write of writes) {
        outcomes.push(...(await Promise.allSettled([write()])))
        // Some failures, such as a full disk, undo the whole transaction.
        if (!this.database.inTransaction) return undefined
      }
      this.database.exec('COMMIT')
      return outcomes
    } catch {
      if (this.database.inTransaction) this.database.exec('ROLLBACK')
      return undefined
    }
  }
}
