import { projectSchema, type ProjectValues } from 'src/lib/common/zod'
import { ModelFields } from 'src/lib/crud'
import { useZodForm, ZodForm, type FormProps } from 'src/lib/form'

import { model } from '../model'

const ProjectForm = ({ defaultValues, onSave }: FormProps<ProjectValues>) => {
  const form = useZodForm(projectSchema, { defaultValues })

  return (
    <ZodForm form={form} onSubmit={onSave}>
      <ModelFields form={form} model={model} />
    </ZodForm>
  )
}

export default ProjectForm
