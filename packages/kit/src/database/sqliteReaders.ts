import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'

import type { SqlQuery, SqlResultSet } from '@prisma/driver-adapter-utils'
import { Semaphore } from 'async-mutex'

import { propertiesOf } from '../rules/unknown'
import { plainLetters, SQLITE_FUNCTION } from '../text/plainLetters'

import type { RequestWrites } from './requestWrites'

// As text, so that it is the same under Jest, tsx and the build.
const READER = `
  const [adapter, url] = process.argv.slice(1)
  const connecting = new (require(adapter).PrismaBetterSQLite3)({ url, readonly: true }).connect()
  connecting.then(({ client }) => client.function('${SQLITE_FUNCTION}', ${plainLetters}), () => undefined)
  process.on('disconnect', process.exit).on('message', (query) =>
    connecting.then((connection) => connection.queryRaw(query)).then(
      (rows) => process.send({ rows }),
      () => process.send({})
    )
  )`

const EVENTS = ['message', 'exit', 'error']

const MOST_READERS = 8
/** A reader that has been busy for so long has a slow read, and nobody queues behind it. */
const PATIENCE_MS = 5
const IDLE_MS = 60_000
/** One for the next read, and one for whoever comes while that is slow. */
const KEPT = 2

/**
 * Runs reads in processes of their own, so that they hold nobody else up. A thread
 * would do for that, but only a process can be ended in the middle of a statement.
 */
export class Readers {
  private all = new Set<ChildProcess>()
  private idle: ChildProcess[] = []
  private seats = new Semaphore(MOST_READERS)
  private lastTaken = 0
  private waiting: (() => void)[] = []

  constructor(private file: string) {}

  private start(): ChildProcess {
    const adapter = require.resolve('@prisma/adapter-better-sqlite3')
    const reader = spawn(process.execPath, ['-e', READER, adapter, this.file], {
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      serialization: 'advanced',
      env: { ...process.env, NODE_OPTIONS: '' },
    })
    const forget = (): void => {
      this.all.delete(reader)
      this.idle = this.idle.filter((each) => each !== reader)
    }
    this.all.add(reader.on('exit', forget).on('error', forget))
    return reader
  }

  private free(reader: ChildProcess): void {
    reader.unref()
    reader.channel?.unref()
    if (reader.connected && !reader.killed) this.idle.push(reader)
    for (const resume of this.waiting.splice(0)) resume()
  }

  private async take(): Promise<ChildProcess> {
    while (
      this.idle.length === 0 &&
      performance.now() - this.lastTaken < PATIENCE_MS
    )
      await new Promise<void>((resume) => {
        this.waiting.push(resume)
        setTimeout(resume, PATIENCE_MS)
      })
    if (performance.now() - this.lastTaken > IDLE_MS)
      for (const spare of this.idle.splice(KEPT)) spare.kill()
    this.lastTaken = performance.now()
    const reader = this.idle.pop() ?? this.start()
    reader.ref()
    reader.channel?.ref()
    return reader
  }

  /** Starts the readers that a large database is about to need. */
  warmUp(): void {
    while (this.all.size < KEPT) this.free(this.start())
  }

  /** Undefined if it fails, for the main connection to try, and to say why. It throws once its request has been given up. */
  read(
    query: SqlQuery,
    request: RequestWrites
  ): Promise<SqlResultSet | undefined> {
    return this.seats.runExclusive(async () => {
      request.check()
      const reader = await this.take()
      const answer = new Promise<{ rows?: SqlResultSet }>((resolve) => {
        const settle = (message: unknown): void => {
          for (const event of EVENTS) reader.off(event, settle)
          resolve(propertiesOf(message))
        }
        for (const event of EVENTS) reader.on(event, settle)
        reader.send(query)
      })
      const forget = request.onStop(() => reader.kill('SIGKILL'))
      const { rows } = await answer
      forget()
      this.free(reader)
      request.check()
      return rows
    })
  }

  async close(): Promise<void> {
    await Promise.all(
      [...this.all].map((reader) => {
        reader.ref()
        reader.kill('SIGKILL')
        return once(reader, 'exit')
      })
    )
  }
}
