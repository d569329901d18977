/**
 * What a control holds when something is typed in it that it cannot read, such
 * as half a date. No rule accepts it, so it is never mistaken for a blank.
 */
export const UNREADABLE = Symbol('unreadable')

/** The one meaning of "no value". Redwood's empty number field gives NaN. */
export const isBlank = (value: unknown): boolean =>
  typeof value === 'string'
    ? value.trim() === ''
    : value === undefined || value === null || Number.isNaN(value)

/** Not NaN, which is how Redwood's valueAsJSON reports text that it could not read. */
export const isBlankJson = (value: unknown): boolean =>
  isBlank(value) && !Number.isNaN(value)

/** Trims text, and turns every kind of blank into undefined. */
export const tidy = (value: unknown): unknown => {
  if (typeof value === 'string') return value.trim() || undefined
  return isBlank(value) ? undefined : value
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const requiredMessage = (label: string): string => `${label} is required`

/** A Zod error option: "is required" for a blank, `message` for anything else. */
export const requiredOr = (label: string, message: string) => ({
  error: ({ input }: { input?: unknown }): string =>
    isBlank(input) ? requiredMessage(label) : message,
})
