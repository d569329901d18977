import { Fragment, type ReactNode } from 'react'

import type { FieldName } from '../rules'

import { Field } from './Field'
import { useWatch } from './framework'
import type { FormOf } from './types'

type Child<Value, Key> = Value extends (infer Row)[]
  ? Row
  : Key extends keyof Value
    ? Value[Key]
    : never

type At<Value, Path> = Path extends `${infer Key}.${infer Rest}`
  ? At<Child<Value, Key>, Rest>
  : Child<Value, Path>

/** `Value`, with the union whose tag is at `Path` narrowed to `Kind`. */
type Narrowed<Value, Path, Kind> = Path extends `${infer Key}.${infer Rest}`
  ? Value extends (infer Row)[]
    ? Narrowed<Row, Rest, Kind>[]
    : Value extends unknown
      ? Omit<Value, Key> & Record<Key, Narrowed<Child<Value, Key>, Rest, Kind>>
      : never
  : Value extends unknown
    ? Kind extends Child<Value, Path>
      ? Value
      : never
    : never

interface Props<Values, Name> {
  form: FormOf<Values>
  /** The path of the union's tag. */
  name: Name
  /** The fields of every kind. Each gets the form narrowed to that kind. */
  cases: NoInfer<{
    [Kind in At<Values, Name> & string]: (
      form: FormOf<Narrowed<Values, Name, Kind>>
    ) => ReactNode
  }>
}

/** A select for a union's kind, and the fields of the chosen kind. */
export const Variants = <Values, Name extends FieldName<Values> & string>({
  form,
  name,
  cases,
}: Props<Values, Name>) => {
  const kind = String(useWatch({ name: name as string }))
  const fields = cases as Record<string, (form: unknown) => ReactNode>

  return (
    <>
      <Field form={form} name={name} />
      <Fragment key={kind}>{fields[kind]?.(form)}</Fragment>
    </>
  )
}
