// NOT, OR and AND as SQL has them, where an answer may be unknown.

/** Undefined where it is not known. That grants nothing, not even under a NOT. */
export type Verdict = boolean | undefined

export const not = (verdict: Verdict): Verdict =>
  verdict === undefined ? undefined : !verdict

export const some = (verdicts: Verdict[]): Verdict =>
  verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false)

export const every = (verdicts: Verdict[]): Verdict =>
  not(some(verdicts.map(not)))
