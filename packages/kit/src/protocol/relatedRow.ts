/** All that one model's pages learn of another's row. */
export interface RelatedRow {
  /** What a form holds for it. */
  value: string
  label: string
  /** Its page's `id`. */
  address: string
}
