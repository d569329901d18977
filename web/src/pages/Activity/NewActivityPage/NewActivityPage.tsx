import ActivityForm from 'src/components/Activity/ActivityForm'
import { model } from 'src/components/Activity/model'
import { NewModelPage } from 'src/lib/crud'

const NewActivityPage = () => <NewModelPage model={model} form={ActivityForm} />

export default NewActivityPage
