import type { NewForm } from '../protocol/newForm'
import { asNoun, humanize, say } from '../rules'
import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import { READABLE, useMayCreate } from './access'
import { Link, useQuery } from './framework'
import { addressAt, type Model } from './model'

/** Undefined until the server has answered. Without an answer, the create itself will give one. */
export const useNewForm = (
  { newForm }: Pick<Model, 'newForm'>,
  skip = false
): Partial<NewForm> | undefined => {
  const { data, previousData, loading } = useQuery(newForm ?? READABLE, {
    skip: skip || !newForm,
    fetchPolicy: 'no-cache',
  })
  // Another save on the page asks again, and must not take a half-typed form away.
  const { form } = propertiesOf<{ form: NewForm }>(data ?? previousData)
  return form ?? (loading ? undefined : {})
}

/** Says which row has to come first, by its model's property on `db`, and leads to its form. */
export const CreateFirst = ({ rule }: { rule: string }) => {
  const noun = asNoun(say(humanize(rule)))
  const page = addressAt(`new${rule[0].toUpperCase()}${rule.slice(1)}`)
  const mayCreate = useMayCreate({ rule })
  return (
    <p className="hw-note">
      {phrase('There is no {noun} yet, and this needs one.', { noun })}{' '}
      {mayCreate && page && (
        <Link to={page}>{phrase('New {noun}', { noun })}</Link>
      )}
    </p>
  )
}
