/**
 * A list of these names. A list that is declared elsewhere, and so is only known
 * to hold strings, passes too.
 */
export type Names<Name extends string> =
  | readonly Name[]
  | (readonly string[] & { 0?: never })
