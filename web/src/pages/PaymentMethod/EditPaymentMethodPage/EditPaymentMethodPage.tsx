import { model } from 'src/components/PaymentMethod/model'
import PaymentMethodCell from 'src/components/PaymentMethod/PaymentMethodCell'
import { ModelPage } from 'src/lib/crud'

const EditPaymentMethodPage = ({ id }: { id: number }) => (
  <ModelPage model={model} cell={PaymentMethodCell} id={id} edit />
)

export default EditPaymentMethodPage
