import { phrase, say, type Wording } from './language'
import { storedText } from './storedText'

/**
 * What a control holds when something is typed in it that it cannot read, such
 * as half a date. No rule accepts it, so it is never mistaken for a blank.
 */
export const UNREADABLE = Symbol('unreadable')

/** The one meaning of "no value". Redwood's empty number field gives NaN. */
export const isBlank = (value: unknown): boolean =>
  typeof value === 'string'
    ? storedText(value) === ''
    : value === undefined || value === null || Number.isNaN(value)

/** Not NaN, which is how Redwood's valueAsJSON reports text that it could not read. */
export const isBlankJson = (value: unknown): boolean =>
  isBlank(value) && !Number.isNaN(value)

/** Gives text its stored form, and turns every kind of blank into undefined. */
export const tidy = (value: unknown): unknown => {
  if (typeof value === 'string') return storedText(value) || undefined
  return isBlank(value) ? undefined : value
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const requiredMessage = (label: string): string =>
  phrase('{label} is required', { label })

/** A Zod error option: "is required" for a blank, `otherwise` for anything else. */
export const requiredOr = (label: string, otherwise: Wording): Wording => ({
  error: (issue) =>
    isBlank(issue.input) ? requiredMessage(say(label)) : otherwise.error(issue),
})
