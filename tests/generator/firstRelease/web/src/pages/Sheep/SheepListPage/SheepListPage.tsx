import { routes } from '@redwoodjs/router'

import SheepListCell from 'src/components/Sheep/SheepListCell'
import { ListPage } from 'src/lib/crud'

const SheepListPage = () => (
  <ListPage
    title="Sheep list"
    add={{ to: routes.newSheep(), label: 'New sheep' }}
    searchable
  >
    {(args) => <SheepListCell {...args} />}
  </ListPage>
)

export default SheepListPage
