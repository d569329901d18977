import { model } from 'src/components/Order/model'
import OrderForm from 'src/components/Order/OrderForm'
import { NewModelPage } from 'src/lib/crud'

const NewOrderPage = () => <NewModelPage model={model} form={OrderForm} />

export default NewOrderPage
