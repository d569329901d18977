import { model } from 'src/components/PaymentMethod/model'
import PaymentMethodForm from 'src/components/PaymentMethod/PaymentMethodForm'
import { NewModelPage } from 'src/lib/crud'

const NewPaymentMethodPage = () => (
  <NewModelPage model={model} form={PaymentMethodForm} />
)

export default NewPaymentMethodPage
