import { model } from 'src/components/Project/model'
import ProjectForm from 'src/components/Project/ProjectForm'
import { NewModelPage } from 'src/lib/crud'

const NewProjectPage = () => <NewModelPage model={model} form={ProjectForm} />

export default NewProjectPage
