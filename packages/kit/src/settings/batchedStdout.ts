/** A log destination with one write per turn of the event loop, where Pino makes one per line. */
export const batchedStdout = (): { write: (line: string) => void } => {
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
