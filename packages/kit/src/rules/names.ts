/**
 * A list of these names. A list that is declared elsewhere, and so is only known
 * to hold strings, passes too.
 */
export type Names<Name extends string> =
  | readonly Name[]
  | (readonly string[] & { 0?: never })

/** The keys of each member of a union. */
export type KeyOfAny<Value> = Value extends unknown ? keyof Value : never
