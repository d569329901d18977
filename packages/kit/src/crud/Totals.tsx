import { useWatch } from '../form/framework'
import type { AnyForm } from '../form/types'
import { useDebounced } from '../form/useDebounced'
import { propertiesOf } from '../rules/unknown'
import { toWire } from '../rules/values'

import { Details } from './Details'
import { labelOf, textOf } from './display'
import { useQuery } from './framework'
import type { Document, Model } from './model'

const TYPING_MS = 200

/** A form's computed columns as it is typed. The server works them out, since their rules are there. */
const Totals = ({ model, form }: { model: Model; form: AnyForm }) => {
  // As JSON, a file is an empty object, and so is not uploaded.
  const typed = JSON.stringify(toWire(useWatch({ control: form.control })))
  const input = useDebounced(typed, TYPING_MS)
  const { data, previousData, error } = useQuery(model.totals as Document, {
    variables: { input: JSON.parse(input) },
    fetchPolicy: 'no-cache',
  })
  const { totals = {} } = propertiesOf<{ totals: object }>(
    error ? {} : (data ?? previousData)
  )
  const values = Object.keys(totals).map((name) => [
    labelOf(model, name),
    textOf(model, totals, name),
  ])
  return (
    <div role="status">
      <Details values={Object.fromEntries(values)} />
    </div>
  )
}

export default Totals
