import { model } from 'src/components/UserExample/model'
import UserExampleForm from 'src/components/UserExample/UserExampleForm'
import { NewModelPage } from 'src/lib/crud'

const NewUserExamplePage = () => (
  <NewModelPage model={model} form={UserExampleForm} />
)

export default NewUserExamplePage
