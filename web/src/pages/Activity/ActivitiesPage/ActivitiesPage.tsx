import ActivitiesCell from 'src/components/Activity/ActivitiesCell'
import { model } from 'src/components/Activity/model'
import { ModelListPage } from 'src/lib/crud'

const ActivitiesPage = () => (
  <ModelListPage model={model} cell={ActivitiesCell} />
)

export default ActivitiesPage
