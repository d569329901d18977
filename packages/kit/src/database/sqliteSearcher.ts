import { once } from 'node:events'
import { Worker } from 'node:worker_threads'

import type { SqlQuery, SqlResultSet } from '@prisma/driver-adapter-utils'
import { Mutex } from 'async-mutex'

// As text, so that it is the same under Jest, tsx and the build.
const WORKER = `
  const { parentPort, workerData: { adapter, file } } = require('node:worker_threads')
  const connecting = new (require(adapter).PrismaBetterSQLite3)({ url: file, readonly: true }).connect()
  parentPort.on('message', (query) =>
    connecting.then((connection) => connection.queryRaw(query)).then(
      (rows) => parentPort.postMessage(rows),
      () => parentPort.postMessage(undefined)
    )
  )`

/**
 * Runs reads on a thread and a connection of their own: searches, which would
 * hold other requests up, and those that a transaction would hold up.
 */
export class Searcher {
  private worker?: Worker
  private turn = new Mutex()

  constructor(private file: string) {}

  /** Undefined if it fails, for the main connection to try, and to say why. */
  search(query: SqlQuery): Promise<SqlResultSet | undefined> {
    return this.turn.runExclusive(async () => {
      const adapter = require.resolve('@prisma/adapter-better-sqlite3')
      this.worker ??= new Worker(WORKER, {
        eval: true,
        execArgv: [],
        workerData: { adapter, file: this.file },
      }).on('error', () => (this.worker = undefined))

      const { worker } = this
      worker.ref()
      try {
        worker.postMessage(query)
        return (await once(worker, 'message'))[0]
      } catch {
        return undefined
      } finally {
        worker.unref()
      }
    })
  }

  close(): Promise<unknown> {
    return this.turn.runExclusive(() => this.worker?.terminate())
  }
}
