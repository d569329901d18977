import {
  orderSchema,
  orderTotalCents,
  say,
  type OrderValues,
} from 'src/lib/common/zod'
import {
  Field,
  Group,
  Rows,
  useValidParts,
  useZodForm,
  ZodForm,
  type FormProps,
} from 'src/lib/form'

import { formatCents } from '../formatCents'

import { useCatalog } from './useCatalog'

const NEW_ITEM = { productId: '', quantity: 1 }

const OrderForm = ({
  defaultValues = { items: [NEW_ITEM] },
  onSave,
}: FormProps<OrderValues>) => {
  const form = useZodForm(orderSchema, { defaultValues })
  const { items = [], couponCode } = useValidParts(form)
  const { products, percentOff, error } = useCatalog(couponCode)

  const options = products.map(({ id, name, priceCents }) => ({
    value: id,
    label: `${name} (${formatCents(priceCents)})`,
  }))
  const lines = items.map((item) => ({
    priceCents:
      products.find(({ id }) => id === item?.productId)?.priceCents ?? 0,
    quantity: item?.quantity ?? 0,
  }))

  return (
    <ZodForm form={form} onSubmit={onSave}>
      {error && (
        <p role="alert" className="hw-alert">
          {say(
            'The products could not be loaded. Reload the page to try again.'
          )}
        </p>
      )}
      <Rows form={form} name="items" noun={say('item')} newRow={NEW_ITEM}>
        {(row) => (
          <>
            <Field form={form} name={`${row}.productId`} options={options} />
            <Field form={form} name={`${row}.quantity`} />
          </>
        )}
      </Rows>
      <Group form={form} name="shippingAddress">
        <Field
          form={form}
          name="shippingAddress.street"
          autoComplete="address-line1"
        />
        <Field
          form={form}
          name="shippingAddress.city"
          autoComplete="address-level2"
        />
        <Field
          form={form}
          name="shippingAddress.postalCode"
          autoComplete="postal-code"
        />
        <Field
          form={form}
          name="shippingAddress.country"
          autoComplete="country"
          hint={say('Two letters, such as US')}
        />
      </Group>
      <Field form={form} name="couponCode" hint={say('Try WELCOME10')} />
      <p className="hw-note" role="status">
        {say('Total')}:{' '}
        <strong>{formatCents(orderTotalCents(lines, percentOff))}</strong>
        {percentOff ? ` ${say('with {percentOff}% off', { percentOff })}` : ''}
      </p>
    </ZodForm>
  )
}

export default OrderForm
