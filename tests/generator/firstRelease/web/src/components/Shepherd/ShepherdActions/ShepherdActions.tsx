import type { DeleteShepherd, DeleteShepherdVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { RecordActions, useSave } from 'src/lib/crud'

const DELETE: TypedDocumentNode<DeleteShepherd, DeleteShepherdVariables> = gql`
  mutation DeleteShepherd($id: String!) {
    deleteShepherd(uid: $id) {
      uid
    }
  }
`

interface Props {
  id: string
  name: string
  /** Where to go after a delete. */
  next?: string
}

const ShepherdActions = ({ id, name, next }: Props) => {
  const remove = useSave(DELETE, { message: 'Shepherd deleted', next })

  return (
    <RecordActions
      name={name}
      editTo={routes.editShepherd({ id })}
      onDelete={() => remove({ id })}
    />
  )
}

export default ShepherdActions
