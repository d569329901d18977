import { useLayoutEffect, useMemo, useState } from 'react'

import type * as z from 'zod'

import { validParts, type DeepPartial } from '../rules'

import { Draft, draftOf, keepDraft, type Values } from './Draft'
import {
  useForm,
  useWatch,
  type FieldValues,
  type Path,
  type UseFormReturn,
} from './framework'
import { resolverFor } from './resolver'
import type { FormOf, StartingValues } from './types'
import { useLateValues } from './useLateValues'

export type ZodFormMethods<
  Input extends FieldValues,
  Output extends FieldValues,
> = UseFormReturn<Input, unknown, Output> &
  FormOf<Output> & {
    /** Goes back to the starting values, except in one field, such as a union's tag. */
    resetExcept: (name: Path<Input>) => void
  }

/** React Hook Form's `useForm` on `zodResolver`. Give the result to `<ZodForm>`. */
export const useZodForm = <
  Output extends FieldValues,
  Input extends FieldValues,
>(
  schema: z.ZodType<Output, Input>,
  { defaultValues }: { defaultValues?: StartingValues<NoInfer<Output>> } = {}
): ZodFormMethods<Input, Output> => {
  const [{ draft, ...options }] = useState(() => {
    const draft = new Draft(schema, defaultValues ?? undefined)
    const defaults: FieldValues = draft.start
    return { draft, defaultValues: defaults, resolver: resolverFor(draft) }
  })
  const methods = useForm<Values>({
    ...options,
    // Between submits, useLiveErrors keeps the errors current.
    mode: 'onSubmit',
    reValidateMode: 'onSubmit',
    // It would go by the order of registration; ZodForm goes by the page.
    shouldFocusError: false,
  })
  draft.schema = schema
  keepDraft(methods.control, draft)

  const { watch } = methods
  useLayoutEffect(
    () =>
      watch((_values, { name }) => {
        const keys = name ? [name.split('.')[0]] : Object.keys(draft.start)
        for (const key of keys) draft.edited.add(key)
      }).unsubscribe,
    [watch, draft]
  )
  useLateValues(methods, defaultValues ?? undefined)

  // One object for as long as the schema stays, so that fields need not render again.
  const form = useMemo(() => ({ schema }), [schema])
  const handleSubmit: typeof methods.handleSubmit =
    (...handlers) =>
    (event) => {
      event?.preventDefault?.()
      const submit = () => methods.handleSubmit(...handlers)(event)
      return draft.isWaiting ? draft.untilSettled().then(submit) : submit()
    }
  return Object.assign(form, methods, {
    handleSubmit,
    resetExcept(name: string) {
      const kept = methods.getValues(name)
      methods.reset(draft.start)
      methods.setValue(name, kept)
    },
  }) as unknown as ZodFormMethods<Input, Output>
}

/**
 * The fields that are valid so far, parsed. Its component renders again at each
 * keystroke, so in a large form call it from a small one.
 */
export const useValidParts = <
  Input extends FieldValues,
  Output extends FieldValues,
>(
  form: ZodFormMethods<Input, Output>
): DeepPartial<Output> =>
  validParts(
    draftOf(form).toParse(useWatch({ control: form.control })),
    form.schema
  )
