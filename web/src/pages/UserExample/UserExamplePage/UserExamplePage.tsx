import { model } from 'src/components/UserExample/model'
import UserExampleCell from 'src/components/UserExample/UserExampleCell'
import { ModelPage } from 'src/lib/crud'

const UserExamplePage = ({ id }: { id: number }) => (
  <ModelPage model={model} cell={UserExampleCell} id={id} />
)

export default UserExamplePage
