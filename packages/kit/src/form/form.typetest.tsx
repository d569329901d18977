// Checked by `yarn rw type-check`: each expected error must really be one.

import * as z from 'zod'

import { integer, list, optional, text, union } from '../rules'

import { Field, Rows, useZodForm, Variants, ZodForm } from '.'

const schema = z.object({
  fullName: text('Name', { max: 9 }),
  rows: list('Rows', z.object({ count: integer('Count') }), { max: 9 }),
  goal: optional(
    union('Goal', {
      tag: 'type',
      members: [
        z.object({ type: z.literal('time'), seconds: integer('Seconds') }),
        z.object({ type: z.literal('distance'), meters: integer('Metres') }),
      ],
    })
  ),
})

export const Example = () => {
  const form = useZodForm(schema)
  // @ts-expect-error a starting value needs a field
  useZodForm(schema, { defaultValues: { name: 'A' } })

  return (
    <ZodForm
      form={form}
      onSubmit={({ rows, goal }) => {
        rows[0].count satisfies number
        if (goal?.type === 'time') goal.seconds satisfies number
        // @ts-expect-error not before narrowing
        return goal?.seconds
      }}
    >
      <Field form={form} name="fullName" />
      {/* @ts-expect-error the schema has renamed this field */}
      <Field form={form} name="name" />

      <Rows form={form} name="rows" noun="row" newRow={{}}>
        {(row) => (
          <>
            <Field form={form} name={`${row}.count`} />
            {/* @ts-expect-error a row has no such field */}
            <Field form={form} name={`${row}.amount`} />
          </>
        )}
      </Rows>

      <Variants
        form={form}
        name="goal.type"
        cases={{
          time: (time) => <Field form={time} name="goal.seconds" />,
          // @ts-expect-error this field is the other kind's
          distance: (distance) => <Field form={distance} name="goal.seconds" />,
        }}
      />
      {/* @ts-expect-error every kind needs its case */}
      <Variants form={form} name="goal.type" cases={{ time: () => null }} />
    </ZodForm>
  )
}
