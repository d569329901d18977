import { routes } from '@redwoodjs/router'

import EditShepherdCell from 'src/components/Shepherd/EditShepherdCell'
import { Page } from 'src/lib/crud'

const EditShepherdPage = ({ id }: { id: string }) => (
  <Page
    title="Edit shepherd"
    back={{ to: routes.shepherds(), label: 'Shepherds' }}
  >
    <EditShepherdCell id={id} />
  </Page>
)

export default EditShepherdPage
