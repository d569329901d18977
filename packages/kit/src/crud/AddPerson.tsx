import { phrase } from '../rules/language'

import type { Model, ModelRow } from './model'
import { PersonForm } from './PersonForm'
import { useSave } from './useSave'

interface Props {
  people: NonNullable<Model['people']>
  id: ModelRow['id']
}

/** For the managers of a team that has no model of memberships. */
export const AddPerson = ({ people, id }: Props) => {
  const save = useSave(people.set as NonNullable<Model['update']>, {
    message: phrase('Saved'),
  })
  return (
    <>
      <h3>{phrase('Change a person’s role')}</h3>
      <PersonForm
        schema={people.schema}
        onSave={(input) => save({ id, input })}
      />
    </>
  )
}
