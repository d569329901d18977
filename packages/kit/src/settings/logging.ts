import { propertiesOf } from '../rules/unknown'
import { requests } from '../server/request'

import type { Settings } from './schema'

const ERROR = 50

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

/** Redwood and Yoga each log a request's fault whole, with no words of their own. It goes into that request's line instead. */
function logMethod(
  this: unknown,
  args: unknown[],
  log: (...args: never[]) => void,
  level: number
): void {
  const [first, words] = args
  const note = requests.getStore()
  const { message, stack, originalError } = propertiesOf(first)
  const isBare =
    stack &&
    [undefined, message, propertiesOf(originalError).message].includes(words)
  const isOfContext =
    typeof first === 'string' && first.startsWith('Error building context')
  if (!note || level !== ERROR || !(isBare || isOfContext))
    return Reflect.apply(log, this, args)
  if (isBare) note.fault ??= first
}

/** For Redwood's `createLogger`, whose production level would hide the line for a refused request. */
export const loggerOptions = ({ LOG_LEVEL, NODE_ENV }: Settings) => ({
  options: {
    level: LOG_LEVEL ?? (NODE_ENV === 'test' ? 'silent' : 'info'),
    hooks: { logMethod },
    mixin: () => ({ requestId: requests.getStore()?.id }),
  },
  destination: NODE_ENV === 'production' ? batchedStdout() : undefined,
})

/** For `createGraphQLHandler`: a span for each operation, once there is somewhere to send it. A resolver's span would hold its arguments. */
export const traceOptions = ({ OTEL_EXPORTER_OTLP_ENDPOINT }: Settings) =>
  OTEL_EXPORTER_OTLP_ENDPOINT
    ? { resolvers: false, variables: false, result: false }
    : undefined
