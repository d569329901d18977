import { phrase } from '../rules/language'

import type { Model, ModelRow } from './model'
import { PersonForm } from './PersonForm'
import { useSave } from './useSave'

interface Props {
  people: NonNullable<Model['people']>
  id: ModelRow['id']
  /** New people come by invitation. */
  onlyChanges: boolean
}

/** For the managers of a team that has no model of memberships. */
export const AddPerson = ({ people, id, onlyChanges }: Props) => {
  const save = useSave(people.set as NonNullable<Model['update']>, {
    message: phrase('Saved'),
  })
  return (
    <>
      <h3>
        {onlyChanges
          ? phrase('Change a person’s role')
          : phrase('Add a person, or change their role')}
      </h3>
      <PersonForm
        schema={people.schema}
        onSave={(input) => save({ id, input })}
      />
    </>
  )
}
