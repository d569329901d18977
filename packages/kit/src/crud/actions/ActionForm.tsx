import type { ReactNode } from 'react'

import { Fields } from '../../form/Fields'
import { useZodForm } from '../../form/useZodForm'
import { ZodForm } from '../../form/ZodForm'
import type { FormSchema } from '../model'

interface Props {
  schema: FormSchema
  label: string
  cancel: ReactNode
  onSubmit: (input: object) => Promise<void>
}

const ActionForm = ({ schema, label, cancel, onSubmit }: Props) => {
  const form = useZodForm(schema)
  return (
    <ZodForm
      form={form}
      onSubmit={onSubmit}
      submitLabel={label}
      actions={cancel}
    >
      <Fields form={form} />
    </ZodForm>
  )
}

export default ActionForm
