import { useState } from 'react'

import { Fields } from '../form/Fields'
import { useZodForm } from '../form/useZodForm'
import { ZodForm } from '../form/ZodForm'

import type { Model } from './model'

interface Props {
  schema: NonNullable<Model['people']>['schema']
  submitLabel?: string
  onSave: (input: Record<string, unknown>) => Promise<unknown>
}

const OneTurn = ({ schema, submitLabel, onSave }: Props) => {
  const form = useZodForm(schema)
  return (
    <ZodForm form={form} onSubmit={onSave} submitLabel={submitLabel}>
      <Fields form={form} />
    </ZodForm>
  )
}

/** A form for one person after another. It is empty again after each. */
export const PersonForm = ({ onSave, ...props }: Props) => {
  const [turn, setTurn] = useState(0)
  return (
    <OneTurn
      key={turn}
      {...props}
      onSave={(input) => onSave(input).then(() => setTurn(turn + 1))}
    />
  )
}
