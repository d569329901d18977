import { routes } from '@redwoodjs/router'

import ShepherdCell from 'src/components/Shepherd/ShepherdCell'
import { Page } from 'src/lib/crud'

const ShepherdPage = ({ id }: { id: string }) => (
  <Page title="Shepherd" back={{ to: routes.shepherds(), label: 'Shepherds' }}>
    <ShepherdCell id={id} />
  </Page>
)

export default ShepherdPage
