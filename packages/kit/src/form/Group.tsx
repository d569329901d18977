import { useId, type ReactNode } from 'react'

import type { FieldName } from '../rules'

import { ConflictChoice } from './ConflictChoice'
import type { FormOf } from './types'
import { useField } from './useField'

interface Props<Values> {
  form: FormOf<Values>
  name: FieldName<NoInfer<Values>> & string
  children: ReactNode
}

/** A fieldset for a nested object or a list, with the error that is about all of it. */
export const Group = <Values,>({ form, name, children }: Props<Values>) => {
  const id = useId()
  const { label, errors } = useField(form, name)
  const error = errors.find(({ field }) => field === name)

  return (
    <fieldset
      className="hw-group"
      aria-describedby={id}
      data-group={name}
      data-invalid={Boolean(error)}
      tabIndex={error ? -1 : undefined}
    >
      <legend>{label}</legend>
      {children}
      <p id={id} className="hw-error" aria-live="polite">
        {error?.message}
      </p>
      <ConflictChoice form={form} error={error} />
    </fieldset>
  )
}
