import { model } from 'src/components/Project/model'
import ProjectsCell from 'src/components/Project/ProjectsCell'
import { ModelListPage } from 'src/lib/crud'

const ProjectsPage = () => <ModelListPage model={model} cell={ProjectsCell} />

export default ProjectsPage
