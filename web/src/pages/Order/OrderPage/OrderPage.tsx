import { model } from 'src/components/Order/model'
import OrderCell from 'src/components/Order/OrderCell'
import { ModelPage } from 'src/lib/crud'

const OrderPage = ({ id }: { id: number }) => (
  <ModelPage model={model} cell={OrderCell} id={id} />
)

export default OrderPage
