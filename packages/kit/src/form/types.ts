import type * as z from 'zod'

import type { KeyOfAny } from '../rules/names'

import type { UseFormReturn } from './framework'

/** What a field needs of its form. `Values` is there to check field names. */
export interface FormOf<Values> {
  schema: z.ZodType<Values>
}

/** A form, where field names come from the server or the page. */
export type AnyForm = UseFormReturn<Record<string, unknown>> & FormOf<unknown>

/** A row to edit, as a query gave it. Keys that the schema lacks are dropped on submit. */
export type StartingValues<Values> = Partial<Record<KeyOfAny<Values>, unknown>>

/** The props of a model's form. */
export interface FormProps<Values> {
  defaultValues?: StartingValues<Values>
  /** Gets the parsed values. A rejection's field errors land on their fields. */
  onSave: (values: Values) => unknown
}

export interface Option {
  value: string | number | boolean
  label: string | number
}

/** What every control gets from `Field`. */
export interface BoundControl {
  value: unknown
  onChange: (value: unknown) => void
  onBlur: () => void
  ref: (element: unknown) => void
  disabled?: boolean
  id: string
  name: string
  required: boolean
  autoComplete?: string
  'aria-invalid': boolean
  'aria-describedby': string
}

/**
 * What an app's own control gets. `onChange` takes an event, text or a value.
 * `value` is text, except for a checkbox or a list, which get their own value.
 */
export type ControlProps = Omit<BoundControl, 'value'> & { value: string }

/** A hook that asks the server for a few matches, and for the chosen rows. */
export type UseOptions = (wanted: {
  search: string
  chosen?: string
  allChosen: string[]
}) => {
  options?: Option[]
  error?: unknown
  /** True while `options` are not yet those of this search. */
  loading?: boolean
}

/** A control that shows something else than its value. A save waits for it, or with a `problem` is refused. */
export interface Unsettled {
  problem?: string
}
