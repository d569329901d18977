import type { ActivityFields } from 'types/graphql'

import { activitySchema, say, type ActivityValues } from 'src/lib/common/zod'
import {
  Field,
  useValidParts,
  useZodForm,
  Variants,
  ZodForm,
  type FormProps,
} from 'src/lib/form'

import { TssPreview } from './TssPreview'

const ActivityForm = ({ defaultValues, onSave }: FormProps<ActivityValues>) => {
  const form = useZodForm(activitySchema, { defaultValues })
  const { normalizedPower, duration } = useValidParts(form)

  return (
    <ZodForm form={form} onSubmit={onSave}>
      <Field form={form} name="name" />
      <Field form={form} name="type" />
      <Field form={form} name="startTime" />
      <Field form={form} name="endTime" />
      <Field form={form} name="duration" hint={say('In seconds')} />
      <Field form={form} name="distance" hint={say('In metres')} />
      <Variants
        form={form}
        name="target.type"
        cases={{
          time: (time) => (
            <Field form={time} name="target.seconds" hint={say('In seconds')} />
          ),
          distance: (distance) => (
            <Field
              form={distance}
              name="target.meters"
              hint={say('In metres')}
            />
          ),
        }}
      />
      <Field form={form} name="normalizedPower" hint={say('In watts')} />
      <TssPreview
        normalizedPower={normalizedPower}
        duration={duration}
        stored={(defaultValues as ActivityFields | undefined)?.ftp}
      />
      <Field form={form} name="notes" />
      <Field
        form={form}
        name="isPrivate"
        hint={say('Otherwise any member with the link can open it')}
      />
    </ZodForm>
  )
}

export default ActivityForm
