import { setTimeout as sleep } from 'node:timers/promises'

import type { Logger } from './replies'

interface Options {
  everyMs: number
  logger: Logger
  /** Logged once for a run of failures. */
  failure: string
}

/** Does `work` now and after each pause, until the function that it gives is called. That waits for the work in hand. */
export const keepDoing = (
  work: (signal: AbortSignal) => Promise<unknown>,
  { everyMs, logger, failure }: Options
): (() => Promise<void>) => {
  const stop = new AbortController()
  const { signal } = stop
  const running = (async () => {
    for (let isFailing = false; !signal.aborted; ) {
      try {
        await work(signal)
        isFailing = false
      } catch (error) {
        if (!isFailing) logger.error(error, failure)
        isFailing = true
      }
      await sleep(everyMs, undefined, { signal, ref: false }).catch(
        () => undefined
      )
    }
  })()
  return () => {
    stop.abort()
    return running
  }
}
