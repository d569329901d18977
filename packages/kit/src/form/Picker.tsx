import { lazy, Suspense } from 'react'

import { isBlank } from '../rules'

import type { ComboboxProps } from './Combobox'
import { Field, type FieldProps } from './Field'
import type { UseOptions } from './types'
import { useField } from './useField'
import { useUnsettled } from './useUnsettled'

const Loaded = lazy(() =>
  import('./Combobox').then((own) => ({ default: own.Combobox }))
)

/** The combobox, which only a page that has one downloads. */
export const LazyCombobox = (props: ComboboxProps) => (
  <Suspense fallback={<input id={props.input.id} disabled />}>
    <Loaded {...props} />
  </Suspense>
)

interface Props<Values> extends Omit<FieldProps<Values>, 'options'> {
  useOptions: UseOptions
}

/** A field for one related row, or for a list several, which searches as one types. */
export const Picker = <Values,>({ useOptions, ...props }: Props<Values>) => {
  const { label, kind } = useField(props.form, props.name)
  const several = kind === 'list'
  const onUnsettled = useUnsettled(props.form, props.name)

  return (
    <Field {...props} raw>
      {({ value, onChange, ...input }) => (
        <LazyCombobox
          {...{ several, useOptions, onUnsettled }}
          input={{ ...input, required: input.required && !several }}
          label={props.label ?? label}
          chosen={isBlank(value) ? [] : [value].flat().map(String)}
          onChoose={(chosen) => onChange(several ? chosen : (chosen[0] ?? ''))}
        />
      )}
    </Field>
  )
}
