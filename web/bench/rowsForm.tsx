// The page that `yarn bench` types into: a form of ?rows=N rows, with a live total.

import { createRoot } from 'react-dom/client'
import * as z from 'zod'

import { decimal, integer, list, text } from 'src/lib/common/kit'
import { Field, Rows, useValidParts, useZodForm, ZodForm } from 'src/lib/form'

z.config({ jitless: true })

const row = z.object({
  name: text('Name', { max: 1000 }),
  quantity: integer('Quantity', { min: 1 }),
  price: decimal('Price', { places: 2 }),
})
const schema = z.object({ rows: list('Rows', row, { max: 1000 }) })

const NEW_ROW = { name: 'Row', quantity: 1, price: '2.5' }
const length = Number(new URLSearchParams(location.search).get('rows'))
const defaultValues = { rows: Array.from({ length }, () => NEW_ROW) }

const useRowsForm = () => useZodForm(schema, { defaultValues })

const Total = ({ form }: { form: ReturnType<typeof useRowsForm> }) => {
  const { rows = [] } = useValidParts(form)
  return <p>{rows.reduce((sum, each) => sum + (each?.quantity ?? 0), 0)}</p>
}

const RowsForm = () => {
  const form = useRowsForm()
  return (
    <ZodForm form={form} onSubmit={() => undefined}>
      <Rows form={form} name="rows" noun="row" newRow={NEW_ROW}>
        {(path) => (
          <>
            <Field form={form} name={`${path}.name`} />
            <Field form={form} name={`${path}.quantity`} />
            <Field form={form} name={`${path}.price`} />
          </>
        )}
      </Rows>
      <Total form={form} />
    </ZodForm>
  )
}

createRoot(document.body.appendChild(document.createElement('main'))).render(
  <RowsForm />
)
