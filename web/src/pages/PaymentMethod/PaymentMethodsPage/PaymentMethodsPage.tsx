import { model } from 'src/components/PaymentMethod/model'
import PaymentMethodsCell from 'src/components/PaymentMethod/PaymentMethodsCell'
import { ModelListPage } from 'src/lib/crud'

const PaymentMethodsPage = () => (
  <ModelListPage model={model} cell={PaymentMethodsCell} />
)

export default PaymentMethodsPage
