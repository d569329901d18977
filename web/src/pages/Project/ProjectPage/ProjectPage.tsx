import { model } from 'src/components/Project/model'
import ProjectCell from 'src/components/Project/ProjectCell'
import { ModelPage } from 'src/lib/crud'

const ProjectPage = ({ id }: { id: number }) => (
  <ModelPage model={model} cell={ProjectCell} id={id} />
)

export default ProjectPage
