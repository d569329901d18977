import { routes } from '@redwoodjs/router'

import ShepherdsCell from 'src/components/Shepherd/ShepherdsCell'
import { ListPage } from 'src/lib/crud'

const ShepherdsPage = () => (
  <ListPage
    title="Shepherds"
    add={{ to: routes.newShepherd(), label: 'New shepherd' }}
    searchable
  >
    {(args) => <ShepherdsCell {...args} />}
  </ListPage>
)

export default ShepherdsPage
