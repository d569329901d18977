import { render } from '@redwoodjs/testing/web'

import { Field, useZodForm, ZodForm } from '../src/form'

/** Renders a form with a Field for each key, or else `fields(form, props)`. */
export const showForm = (schema, { fields, onSave = jest.fn(), ...first } = {}) => {
  const Example = ({ defaultValues, local, ...props }) => {
    const form = useZodForm(schema, { defaultValues })
    return (
      <ZodForm form={form} onSubmit={onSave} local={local}>
        {fields?.(form, props) ??
          Object.keys(schema.shape).map((name) => (
            <Field key={name} form={form} name={name} />
          ))}
      </ZodForm>
    )
  }
  const { rerender } = render(<Example {...first} />)
  return {
    onSave,
    saved: () => onSave.mock.lastCall?.[0],
    update: (props) => rerender(<Example {...props} />),
  }
}
