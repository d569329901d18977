import { model } from 'src/components/Project/model'
import { ImportPage } from 'src/lib/crud'

const ImportProjectsPage = () => <ImportPage model={model} />

export default ImportProjectsPage
