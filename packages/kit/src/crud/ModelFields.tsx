import { Fields, type DrawField, type FieldsProps } from '../form/Fields'
import { Picker, type UseOptions } from '../form/Picker'

import type { RelatedRow } from './display'
import { withLocalDates } from './format'
import { useQuery } from './framework'
import type { Model, ModelRow } from './model'

const optionsFrom =
  (query: NonNullable<Model['options']>, field: string): UseOptions =>
  ({ search, allChosen: chosen }) => {
    const { data, previousData, error } = useQuery(query, {
      variables: { field, search, chosen },
    })
    const rows: RelatedRow[] | undefined = Object(data ?? previousData).rows
    return {
      options: rows?.map(({ value, label }) => ({
        value,
        label: withLocalDates(label),
      })),
      error,
    }
  }

/** `Fields`, with a picker for each of the model's relations. */
export const ModelFields = <Row extends ModelRow, Values>({
  model: { related = {}, rowKeys = {}, options },
  custom,
  ...props
}: FieldsProps<Values> & { model: Model<Row> }) => {
  const own: Record<string, DrawField> = {}
  for (const [list, key] of Object.entries(rowKeys))
    own[`${list}.${key}`] = () => null
  for (const field of options ? Object.keys(related) : []) {
    const useOptions = optionsFrom(
      options as NonNullable<typeof options>,
      field
    )
    const picker: DrawField = (name) => (
      <Picker form={props.form} {...{ name, useOptions }} />
    )
    own[field] = picker
  }
  return <Fields {...props} custom={{ ...own, ...custom }} />
}
