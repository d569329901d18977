import { lazy, Suspense, useContext } from 'react'

import { draftOf } from '../form/Draft'
import { Field } from '../form/Field'
import { Fields, type DrawField, type FieldsProps } from '../form/Fields'
import type { AnyForm } from '../form/types'
import { isBlank, shapesOf } from '../rules'
import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import { PartlyOpenFields, SettledFields } from './contexts'
import { inSections, type Document, type Model, type ModelRow } from './model'
import { ModelPicker } from './ModelPicker'
import { ReadOnly } from './ReadOnly'

const Totals = lazy(() => import('./Totals'))

/** A longer form gets columns, where there is room. */
const LONG = 12

const Controls = <Row extends ModelRow, Values>({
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
  const form = props.form as AnyForm
  const { row } = draftOf(form)
  const isNew = isBlank(row.id)
  const locked = isNew ? [] : fixed
  const whyFixed = phrase('This stays as it was first saved')
  for (const field of locked)
    own[field] = (name) => (
      <Field form={props.form} name={name} hint={whyFixed} disabled />
    )
  for (const [list, key] of [rowKeys, positions].flatMap(Object.entries))
    own[`${list}.${key}`] = () => null
  for (const field of options ? Object.keys(related) : []) {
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
      <ModelPicker
        {...{ form, name, field, required }}
        query={options as Document}
        team={within}
        hint={locked.includes(field) ? whyFixed : hint || undefined}
        disabled={locked.includes(field)}
      />
    )
    own[field] = picker
  }
  const [shape = {}, ...otherKinds] = shapesOf(props.form.schema)
  const names = Object.keys(shape)
  // A list of other rows keeps its order only with a column for it.
  const movable = Object.fromEntries(
    names.map((name) => [name, positions[name] ?? !rowKeys[name]])
  )
  const drawnWith = (
    drawings: FieldsProps<Values>['custom'],
    only?: string[]
  ) => (
    <Fields
      movable={movable}
      {...props}
      only={only as never}
      custom={drawings}
    />
  )

  const { lockedColumns, hiddenColumns } = propertiesOf<ModelRow>(row)
  const readOnly = (lockedColumns ?? []).filter(
    (name) => !isNew && names.includes(name) && !hiddenColumns?.includes(name)
  )
  const absent = [
    ...useContext(SettledFields),
    ...(lockedColumns ?? []).filter((name) => !readOnly.includes(name)),
  ]
  for (const field of absent) own[field] = () => null
  const usual = { ...own, ...custom }
  const all = { ...usual }
  const openUnder = useContext(PartlyOpenFields)
  for (const name of [...readOnly, ...Object.keys(openUnder)])
    if (!absent.includes(name))
      all[name] = function Limited() {
        return (
          <ReadOnly {...{ form, name }} open={openUnder[name]}>
            {drawnWith(usual, [name])}
          </ReadOnly>
        )
      }
  const fields = (only?: string[]) => drawnWith(all, only)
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

/** `Fields`, with a picker for each of the model's relations, and the totals of its inline rows. */
export const ModelFields = <Row extends ModelRow, Values>(
  props: FieldsProps<Values> & { model: Model<Row> }
) => {
  const form = props.form as AnyForm
  const model = props.model as unknown as Model
  const { frozenBecause } = propertiesOf<ModelRow>(draftOf(form).row)
  if (props.only) return <Controls {...props} />
  return (
    <>
      {frozenBecause && <p className="hw-note">{frozenBecause}</p>}
      <Controls {...props} />
      <Suspense>{model.totals && <Totals {...{ model, form }} />}</Suspense>
    </>
  )
}
