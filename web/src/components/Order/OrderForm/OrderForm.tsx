import type { OrderFields } from 'types/graphql'

import {
  orderSchema,
  orderTotalCents,
  priceOf,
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

import { useCatalog, type Catalog } from './useCatalog'

const NEW_ITEM = { productId: '', quantity: 1 }

const inWords = (
  items: ({ productId?: string; quantity?: number } | undefined)[]
): string => items.map((item) => `${item?.quantity} ${item?.productId}`).join()

const OrderForm = ({
  defaultValues = { items: [NEW_ITEM] },
  onSave,
}: FormProps<OrderValues>) => {
  const form = useZodForm(orderSchema, { defaultValues })
  const { items = [], couponCode } = useValidParts(form)
  const catalog = useCatalog(couponCode)
  const { products, percentOff, error } = catalog
  const stored =
    'totalCents' in defaultValues ? (defaultValues as OrderFields) : undefined

  const options = products.map((product) => ({
    value: product.id,
    label: `${product.name} (${formatCents(priceOf(product, stored?.items))})`,
  }))
  const isAsStored =
    stored &&
    stored.couponCode === (couponCode ?? null) &&
    inWords(stored.items) === inWords(items)
  const totalBy = ({ products, percentOff }: Catalog): number => {
    if (isAsStored) return stored.totalCents
    const lines = items.map((item) => {
      const product = products.find(({ id }) => id === item?.productId)
      return {
        priceCents: product ? priceOf(product, stored?.items) : 0,
        quantity: item?.quantity ?? 0,
      }
    })
    return orderTotalCents(lines, percentOff)
  }

  // A price may have changed, or the coupon's look-up failed, since the total was shown.
  const save = async (values: OrderValues) => {
    if (totalBy(await catalog.refresh()) !== totalBy(catalog))
      throw new Error(say('The total has changed. Look at it, and save again'))
    return onSave(values)
  }

  return (
    <ZodForm form={form} onSubmit={save}>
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
        {say('Total')}: <strong>{formatCents(totalBy(catalog))}</strong>
        {percentOff ? ` ${say('with {percentOff}% off', { percentOff })}` : ''}
      </p>
    </ZodForm>
  )
}

export default OrderForm
