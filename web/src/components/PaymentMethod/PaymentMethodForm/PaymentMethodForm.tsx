import { Link, routes } from '@redwoodjs/router'

import {
  paymentMethodSchema,
  say,
  type PaymentMethodValues,
} from 'src/lib/common/zod'
import {
  Field,
  useZodForm,
  Variants,
  ZodForm,
  type FormProps,
} from 'src/lib/form'

const PaymentMethodForm = ({
  defaultValues,
  onSave,
}: FormProps<PaymentMethodValues>) => {
  const form = useZodForm(paymentMethodSchema, { defaultValues })
  const cancel = (
    <Link className="hw-button" to={routes.paymentMethods()}>
      {say('Cancel')}
    </Link>
  )

  return (
    <ZodForm form={form} onSubmit={onSave} actions={cancel}>
      <p className="hw-note">
        {say(
          'Nothing is charged. Of a card or account number, only the last four characters are kept.'
        )}
        {defaultValues && ` ${say('So enter it again in full.')}`}
      </p>
      <Variants
        form={form}
        name="type"
        cases={{
          creditCard: (card) => (
            <>
              <Field form={card} name="cardNumber" autoComplete="cc-number" />
              <Field form={card} name="cvv" autoComplete="cc-csc" />
            </>
          ),
          paypal: (paypal) => (
            <Field form={paypal} name="email" autoComplete="email" />
          ),
          bankTransfer: (bank) => (
            <>
              <Field form={bank} name="accountNumber" autoComplete="off" />
              <Field form={bank} name="bankCode" />
            </>
          ),
        }}
      />
    </ZodForm>
  )
}

export default PaymentMethodForm
