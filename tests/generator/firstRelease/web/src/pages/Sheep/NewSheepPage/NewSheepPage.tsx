import type { CreateSheep, CreateSheepVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import SheepForm from 'src/components/Sheep/SheepForm'
import { Page, useSave } from 'src/lib/crud'

const CREATE: TypedDocumentNode<CreateSheep, CreateSheepVariables> = gql`
  mutation CreateSheep($input: CreateSheepInput!) {
    createSheep(input: $input) {
      code
    }
  }
`

const NewSheepPage = () => {
  const save = useSave(CREATE, {
    message: 'Sheep created',
    next: routes.sheepList(),
  })

  return (
    <Page
      title="New sheep"
      back={{ to: routes.sheepList(), label: 'Sheep list' }}
    >
      <SheepForm onSave={(input) => save({ input })} />
    </Page>
  )
}

export default NewSheepPage
