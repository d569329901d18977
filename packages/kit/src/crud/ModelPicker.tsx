import { useEffect, useRef, useState, type ComponentProps } from 'react'

import { useWatch } from '../form/framework'
import { Picker } from '../form/Picker'
import type { AnyForm, UseOptions } from '../form/types'
import { isBlank } from '../rules'
import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import type { RelatedRow } from './display'
import { useQuery } from './framework'
import type { Document } from './model'
import { useRelatedOptions } from './useRelatedOptions'

type Props = Omit<ComponentProps<typeof Picker>, 'useOptions' | 'form'> & {
  form: AnyForm
  /** The model's `options`, and the field's name there. */
  query: Document
  field: string
  /** The field that holds the row's team. */
  team?: string
}

/** A picker that offers the rows of the form's team, and gives up those of another when that changes. */
export const ModelPicker = ({ query, field, team, ...props }: Props) => {
  const { form, name } = props
  const watched: string[] = team && team !== field ? [team] : []
  const [held] = useWatch({ control: form.control, name: watched, exact: true })
  const within = isBlank(held) ? undefined : String(held)
  const { client } = useQuery(query, { skip: true })
  const [isCleared, setCleared] = useState(false)

  const last = useRef(within)
  useEffect(() => {
    const before: unknown = form.getValues(name)
    const isMoved = within !== undefined && within !== last.current
    last.current = within
    if (!isMoved || isBlank(before)) return

    const isOffered = async (key: unknown): Promise<boolean> => {
      const variables = { field, within, search: `#${key}`, chosen: [] }
      const { data } = await client.query({ query, variables })
      const { rows = [] } = propertiesOf<{ rows: RelatedRow[] }>(data)
      return rows.some(({ value }) => value === String(key))
    }
    const keys = [before].flat()
    Promise.all(keys.map(isOffered)).then(
      (offered) => {
        const kept = keys.filter((_key, index) => offered[index])
        const isStale =
          last.current !== within ||
          String(form.getValues(name)) !== String(before)
        if (isStale || kept.length === keys.length) return
        form.setValue(name as string, Array.isArray(before) ? kept : '', {
          shouldDirty: true,
        })
        setCleared(true)
      },
      // The save will name it.
      () => undefined
    )
  }, [within, form, name, field, client, query])

  const useOptions: UseOptions = ({ search, allChosen: chosen }) =>
    useRelatedOptions(query, { field, search, chosen, within })
  const cleared =
    isCleared && phrase('What belonged to another team has been taken out')
  return (
    <Picker {...props} useOptions={useOptions} hint={cleared || props.hint} />
  )
}
