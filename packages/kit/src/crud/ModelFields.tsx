import { useContext } from 'react'

import { draftOf } from '../form/Draft'
import { Field } from '../form/Field'
import { Fields, type DrawField, type FieldsProps } from '../form/Fields'
import { useWatch } from '../form/framework'
import { Picker } from '../form/Picker'
import type { AnyForm, UseOptions } from '../form/types'
import { isBlank, shapesOf } from '../rules'
import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import { SettledFields } from './contexts'
import { inSections, type Model, type ModelRow } from './model'
import { useRelatedOptions } from './useRelatedOptions'

type Query = NonNullable<Model['options']>

/** A longer form gets columns, where there is room. */
const LONG = 12

const optionsFrom =
  (
    query: Query,
    { field, team }: { field: string; team?: string }
  ): UseOptions =>
  ({ search, allChosen: chosen }) => {
    const name: string[] = team && team !== field ? [team] : []
    const [held] = useWatch({ name, exact: true })
    return useRelatedOptions(query, {
      field,
      search,
      chosen,
      within: isBlank(held) ? undefined : String(held),
    })
  }

/** `Fields`, with a picker for each of the model's relations. */
export const ModelFields = <Row extends ModelRow, Values>({
  model,
  custom,
  ...props
}: FieldsProps<Values> & { model: Model<Row> }) => {
  const {
    related = {},
    rowKeys = {},
    positions = {},
    options,
    within,
    fixed = [],
  } = model
  const own: Record<string, DrawField> = {}
  const { row } = draftOf(props.form as AnyForm)
  const locked = isBlank(row.id) ? [] : fixed
  for (const field of locked)
    own[field] = (name) => <Field form={props.form} name={name} disabled />
  for (const [list, key] of [rowKeys, positions].flatMap(Object.entries))
    own[`${list}.${key}`] = () => null
  for (const field of options ? Object.keys(related) : []) {
    const useOptions = optionsFrom(options as Query, { field, team: within })
    const required = field === within || undefined
    const hint =
      propertiesOf<{ partialLists: string[] }>(row).partialLists?.includes(
        field
      ) &&
      phrase(
        'Only the first {count} are shown here. The others stay as they are',
        { count: (propertiesOf(row)[field] as unknown[]).length }
      )
    const picker: DrawField = (name) => (
      <Picker
        form={props.form}
        {...{ name, useOptions, required }}
        hint={hint || undefined}
        disabled={locked.includes(field)}
      />
    )
    own[field] = picker
  }
  const settled = useContext(SettledFields)
  const { lockedColumns } = propertiesOf<ModelRow>(row)
  for (const field of [...settled, ...(lockedColumns ?? [])])
    own[field] = () => null

  const [shape = {}, ...otherKinds] = shapesOf(props.form.schema)
  const names = Object.keys(shape)
  // A list of other rows keeps its order only with a column for it.
  const movable = Object.fromEntries(
    names.map((name) => [name, positions[name] ?? !rowKeys[name]])
  )
  const fields = (only?: string[]) => (
    <Fields
      movable={movable}
      {...props}
      only={only as never}
      custom={{ ...own, ...custom }}
    />
  )
  if (
    props.only ||
    otherKinds.length > 0 ||
    (!model.sections && names.length <= LONG)
  )
    return fields(props.only)

  return (
    <>
      {inSections(model, names).map(([heading, only]) => {
        const part = (
          <div key="" className={names.length > LONG ? 'hw-long' : undefined}>
            {fields(only)}
          </div>
        )
        return heading ? (
          <fieldset key={heading} className="hw-group">
            <legend>{heading}</legend>
            {part}
          </fieldset>
        ) : (
          part
        )
      })}
    </>
  )
}
