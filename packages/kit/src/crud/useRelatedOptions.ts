import type { UseOptions } from '../form/types'
import { propertiesOf } from '../rules/unknown'

import type { RelatedRow } from './display'
import { withLocalDates } from './format'
import { useQuery } from './framework'
import type { Model } from './model'

/** Runs a model's `options` query, for a combobox. */
export const useRelatedOptions = (
  query: NonNullable<Model['options']>,
  variables: {
    field: string
    search: string
    chosen: string[]
    within?: string
  }
): ReturnType<UseOptions> => {
  const { data, previousData, error } = useQuery(query, { variables })
  const { rows } = propertiesOf<{ rows: RelatedRow[] }>(data ?? previousData)
  return {
    options: rows?.map(({ value, label }) => ({
      value,
      label: withLocalDates(label),
    })),
    error,
    loading: !data && !error,
  }
}
