import { useMemo } from 'react'

import { fieldInfo, schemaAt, type FieldInfo } from '../rules'
import type { Schema } from '../rules/internals'
import { tagKeyOf } from '../rules/layers'

import { listErrors, type ShownError } from './errors'
import { get, useFormState, useWatch } from './framework'
import type { AnyForm, FormOf } from './types'
import { useLanguage } from './useLanguage'

/** The tags of the unions on the way to a field, which choose its rule. */
const tagsAbove = (schema: Schema, name: string): string[] =>
  name.split('.').flatMap((_key, depth, keys) => {
    const above = keys.slice(0, depth)
    const parent = depth === 0 ? schema : schemaAt(schema, above.join('.'))
    const tag = parent && tagKeyOf(parent)
    return tag ? [...above, tag].join('.') : []
  })

/** What the schema says about a field, and the errors on and under it. */
export const useField = (
  form: FormOf<unknown>,
  name: string
): FieldInfo & { rule: Schema; errors: ShownError[] } => {
  const { schema, control, getValues } = form as AnyForm
  const tags = useMemo(() => tagsAbove(schema, name), [schema, name])
  useWatch({ control, name: tags, exact: true })
  const { errors } = useFormState({ control, name })

  const rule = schemaAt(schema, name, getValues())
  const language = useLanguage()
  const info = useMemo(
    () => rule && fieldInfo(rule, name),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- fieldInfo reads the language itself
    [rule, name, language]
  )
  if (!rule || !info)
    throw new Error(`The form's schema has no field "${name}"`)

  return { ...info, rule, errors: listErrors(get(errors, name), name) }
}
