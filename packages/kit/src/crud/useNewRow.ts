import { useRef } from 'react'

import { useNewForm } from './CreateFirst'
import type { Model, ModelRow } from './model'
import { useTeam } from './useTeam'

/** What a new row's form starts with. Undefined until the server has answered. */
export const useNewRow = <Row extends ModelRow>(
  model: Model<Row>,
  given: Record<string, unknown> = {}
) => {
  const { field, only, chosen, isLoading } = useTeam(model, { toWrite: true })
  const told = useNewForm(model)
  // An open form keeps its team, whatever is chosen or joined meanwhile.
  const first = useRef<string>()
  if (!told || isLoading) return undefined

  const { lockedColumns = [], createFirst, openUnder = {} } = told
  const team = (first.current ??= only ?? chosen)
  const values: Record<string, unknown> = {
    ...(team !== undefined && { [field]: team }),
    ...given,
    ...(lockedColumns.length > 0 && { lockedColumns }),
  }
  return {
    createFirst,
    openUnder,
    values: Object.keys(values).length > 0 ? values : undefined,
    settled: only !== undefined && values[field] === only ? [field] : [],
  }
}
