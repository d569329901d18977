// A race is made by holding the first transaction open until the second waits for it.

import { setTimeout as sleep } from 'node:timers/promises'

import { provider, refusalOf } from './models'

const isWaiting = async (models) =>
  provider === 'sqlite' ||
  (
    await models.sql(
      `SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`
    )
  ).length > 0

/** Gives what becomes of `second`, which starts while `first` has not committed. `then` runs in the first, once the second waits. */
export const racing =
  (models) =>
  async ({ guardedDb }, first, second, then = () => {}) => {
    let [started, release] = []
    const hasStarted = new Promise((resolve) => (started = resolve))
    const held = guardedDb.$transaction(async () => {
      await first()
      started()
      await new Promise((resolve) => (release = resolve))
      await then()
    })
    await Promise.race([hasStarted, held])
    let isOver = false
    const outcome = refusalOf(second()).finally(() => (isOver = true))
    do await sleep(10)
    while (!isOver && !(await isWaiting(models)))
    const hasWaited = !isOver
    release()
    await held
    return { hasWaited, outcome: await outcome }
  }
