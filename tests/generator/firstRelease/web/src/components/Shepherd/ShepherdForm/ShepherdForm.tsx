import { shepherdSchema, type ShepherdValues } from 'src/lib/common/zod'
import { Field, useZodForm, ZodForm, type FormProps } from 'src/lib/form'

const ShepherdForm = ({ defaultValues, onSave }: FormProps<ShepherdValues>) => {
  const form = useZodForm(shepherdSchema, { defaultValues })

  return (
    <ZodForm form={form} onSubmit={onSave}>
      <Field form={form} name="name" />
      <Field form={form} name="email" />
      <Field form={form} name="phone" />
    </ZodForm>
  )
}

export default ShepherdForm
