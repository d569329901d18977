import { setTimeout as sleep } from 'node:timers/promises'

const PATIENCE_MS = 3000

/** Whether the database answers in good time. */
export const isReady = (db: {
  $queryRawUnsafe(sql: string): PromiseLike<unknown>
}): Promise<boolean> =>
  Promise.race([
    // A real table: SQLite answers `SELECT 1` without opening its file.
    db.$queryRawUnsafe('SELECT 1 FROM "_prisma_migrations" LIMIT 1').then(
      () => true,
      () => false
    ),
    sleep(PATIENCE_MS, false, { ref: false }),
  ])
