import { sheepSchema, type SheepValues } from 'src/lib/common/zod'
import {
  Field,
  Picker,
  useZodForm,
  ZodForm,
  type FormProps,
} from 'src/lib/form'

import { useKeeperOptions, useShearerOptions } from './options'

const SheepForm = ({ defaultValues, onSave }: FormProps<SheepValues>) => {
  const form = useZodForm(sheepSchema, { defaultValues })

  return (
    <ZodForm form={form} onSubmit={onSave}>
      <Field form={form} name="code" />
      <Field form={form} name="name" />
      <Field form={form} name="fleece" />
      <Field form={form} name="undercoat" />
      <Field form={form} name="price" />
      <Field form={form} name="weight" />
      <Field form={form} name="chip" />
      <Field form={form} name="pedigree" />
      <Field form={form} name="vaccinated" />
      <Field form={form} name="grazing" />
      <Field form={form} name="bornAt" />
      <Field form={form} name="notes" />
      <Picker form={form} name="keeperId" useOptions={useKeeperOptions} />
      <Picker form={form} name="shearerId" useOptions={useShearerOptions} />
    </ZodForm>
  )
}

export default SheepForm
