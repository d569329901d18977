import { describeValue } from './describeValue'
import { phrase } from './language'

const LONGEST_QUOTE = 200

/** Says what someone else has changed a field to. */
export const conflictMessage = (
  ...value: Parameters<typeof describeValue>
): string => {
  const words = [...describeValue(...value)]
  const quote =
    words.slice(0, LONGEST_QUOTE).join('') +
    (words.length > LONGEST_QUOTE ? '…' : '')
  return quote
    ? phrase('Someone else has changed this to “{quote}”', { quote })
    : phrase('Someone else has cleared this')
}
