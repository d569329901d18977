import { routes } from '@redwoodjs/router'

import SheepCell from 'src/components/Sheep/SheepCell'
import { Page } from 'src/lib/crud'

const SheepPage = ({ id }: { id: string }) => (
  <Page title="Sheep" back={{ to: routes.sheepList(), label: 'Sheep list' }}>
    <SheepCell id={decodeURIComponent(id)} />
  </Page>
)

export default SheepPage
