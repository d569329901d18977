import { routes } from '@redwoodjs/router'

import EditSheepCell from 'src/components/Sheep/EditSheepCell'
import { Page } from 'src/lib/crud'

const EditSheepPage = ({ id }: { id: string }) => (
  <Page
    title="Edit sheep"
    back={{ to: routes.sheepList(), label: 'Sheep list' }}
  >
    <EditSheepCell id={decodeURIComponent(id)} />
  </Page>
)

export default EditSheepPage
