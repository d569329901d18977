import type * as z from 'zod'

/** What a control may hold: a value, text not yet read, or nothing. */
export type Typed<Value> = Value | string | null | undefined

/** A field rule: an ordinary Zod schema that reads typed text as well as `Input`. */
export type Rule<Output, Input = Output> = z.ZodType<Output, Typed<Input>>

export type DeepPartial<Value> = Value extends (infer Row)[]
  ? (DeepPartial<Row> | undefined)[]
  : Value extends object
    ? { [Key in keyof Value]?: DeepPartial<Value[Key]> }
    : Value

/** The dotted paths into `Value`, such as `items.1.quantity`, five levels deep. */
export type FieldName<Value, Depth extends 0[] = []> = Depth['length'] extends 5
  ? never
  : Value extends Date
    ? never
    : Value extends (infer Row)[]
      ? `${number}` | `${number}.${FieldName<Row, [...Depth, 0]>}`
      : Value extends object
        ? {
            [Key in keyof Value & string]:
              | Key
              | `${Key}.${FieldName<Value[Key], [...Depth, 0]>}`
          }[keyof Value & string]
        : never
