import { model } from 'src/components/UserExample/model'
import UserExamplesCell from 'src/components/UserExample/UserExamplesCell'
import { ModelListPage } from 'src/lib/crud'

const UserExamplesPage = () => (
  <ModelListPage model={model} cell={UserExamplesCell} />
)

export default UserExamplesPage
