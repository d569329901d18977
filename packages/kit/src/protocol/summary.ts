/** One figure of a dashboard. A type, so that it counts as JSON. */
export type Part = {
  /** A choice's value, a month such as `2031-03`, or null for all rows and for those with no choice. */
  key: string | number | boolean | null
  /** A count or a sum, in plain digits. */
  value: string
}
