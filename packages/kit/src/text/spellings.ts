// The scaffold names a model's routes, and its pages must find them again.

import { humanize } from '../rules'

/** `APIKey` gives "Api key". */
export const spaced = (name: string): string =>
  humanize(name.replace(/([A-Z]+)([A-Z][a-z])/g, '$1 $2'))

/** `hashedAPIKey` and `hashed_api_key` both give "hashed api key". */
export const wordsOf = (name: string): string => spaced(name).toLowerCase()

/** `APIKey` gives `apiKey`. */
export const camel = (name: string): string =>
  name.replace(/^[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/, (start) =>
    start.toLowerCase()
  )

/** Enough of a UUID or a cuid to tell rows apart by eye. */
export const shortKey = (key: string): string =>
  /^[\w-]{20,}$/.test(key) ? key.slice(-8) : key
