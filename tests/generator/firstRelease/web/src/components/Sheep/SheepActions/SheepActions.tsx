import type { DeleteSheep, DeleteSheepVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { RecordActions, useSave } from 'src/lib/crud'

const DELETE: TypedDocumentNode<DeleteSheep, DeleteSheepVariables> = gql`
  mutation DeleteSheep($id: String!) {
    deleteSheep(code: $id) {
      code
    }
  }
`

interface Props {
  id: string
  name: string
  /** Where to go after a delete. */
  next?: string
}

const SheepActions = ({ id, name, next }: Props) => {
  const remove = useSave(DELETE, { message: 'Sheep deleted', next })

  return (
    <RecordActions
      name={name}
      editTo={routes.editSheep({ id: encodeURIComponent(id) })}
      onDelete={() => remove({ id })}
    />
  )
}

export default SheepActions
