/** The teams of one model that a user can switch between. A type, so that it counts as JSON. */
export type TeamChoices = {
  /** The model's property on `db`. */
  rule: string
  teams: { value: string; label: string }[]
}
