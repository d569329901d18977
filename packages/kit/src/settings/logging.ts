import type { Settings } from './schema'

/** A log destination with one write per turn of the event loop, where Pino makes one per line. */
const batchedStdout = (): { write: (line: string) => void } => {
  let pending = ''
  const flush = (): void => {
    if (pending) process.stdout.write(pending)
    pending = ''
  }
  process.once('exit', flush)

  return {
    write(line) {
      if (!pending) setImmediate(flush)
      pending += line
    },
  }
}

/** For Redwood's `createLogger`, whose production level would hide the line for a refused request. */
export const loggerOptions = ({ LOG_LEVEL, NODE_ENV }: Settings) => ({
  options: { level: LOG_LEVEL ?? (NODE_ENV === 'test' ? 'silent' : 'info') },
  destination: NODE_ENV === 'production' ? batchedStdout() : undefined,
})
