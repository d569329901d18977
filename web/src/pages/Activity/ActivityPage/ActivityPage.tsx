import ActivityCell from 'src/components/Activity/ActivityCell'
import { model } from 'src/components/Activity/model'
import { ModelPage } from 'src/lib/crud'

const ActivityPage = ({ id }: { id: number }) => (
  <ModelPage model={model} cell={ActivityCell} id={id} />
)

export default ActivityPage
