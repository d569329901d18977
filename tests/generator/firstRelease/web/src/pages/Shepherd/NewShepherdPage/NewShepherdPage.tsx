import type { CreateShepherd, CreateShepherdVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import ShepherdForm from 'src/components/Shepherd/ShepherdForm'
import { Page, useSave } from 'src/lib/crud'

const CREATE: TypedDocumentNode<CreateShepherd, CreateShepherdVariables> = gql`
  mutation CreateShepherd($input: CreateShepherdInput!) {
    createShepherd(input: $input) {
      uid
    }
  }
`

const NewShepherdPage = () => {
  const save = useSave(CREATE, {
    message: 'Shepherd created',
    next: routes.shepherds(),
  })

  return (
    <Page
      title="New shepherd"
      back={{ to: routes.shepherds(), label: 'Shepherds' }}
    >
      <ShepherdForm onSave={(input) => save({ input })} />
    </Page>
  )
}

export default NewShepherdPage
