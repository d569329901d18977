import { model } from 'src/components/Order/model'
import OrdersCell from 'src/components/Order/OrdersCell'
import { ModelListPage } from 'src/lib/crud'

const OrdersPage = () => <ModelListPage model={model} cell={OrdersCell} />

export default OrdersPage
