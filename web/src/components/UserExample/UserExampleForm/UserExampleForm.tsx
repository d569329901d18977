import { userExampleSchema, type UserExampleValues } from 'src/lib/common/zod'
import { ModelFields } from 'src/lib/crud'
import { useZodForm, ZodForm, type FormProps } from 'src/lib/form'

import { model } from '../model'

const UserExampleForm = ({
  defaultValues,
  onSave,
}: FormProps<UserExampleValues>) => {
  const form = useZodForm(userExampleSchema, { defaultValues })

  return (
    <ZodForm form={form} onSubmit={onSave}>
      <ModelFields form={form} model={model} />
    </ZodForm>
  )
}

export default UserExampleForm
