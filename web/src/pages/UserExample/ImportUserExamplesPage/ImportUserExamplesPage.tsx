import { model } from 'src/components/UserExample/model'
import { ImportPage } from 'src/lib/crud'

const ImportUserExamplesPage = () => <ImportPage model={model} />

export default ImportUserExamplesPage
