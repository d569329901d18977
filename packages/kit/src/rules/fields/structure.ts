import * as z from 'zod'

import { isBlank, isRecord, requiredMessage, requiredOr } from '../blank'
import { checkDespiteOthers } from '../crossField'
import { described } from '../fieldInfo'
import { oneOfMessage } from '../humanMessages'
import { tagValuesOf } from '../internals'
import { about, say, saying } from '../language'
import { setTagRule } from '../layers'

import { choice, type Labels } from './choice'

/** A nested object, such as an address. */
export const group = <Shape extends z.ZodRawShape>(
  label: string,
  shape: Shape
): z.ZodObject<Shape> =>
  described(
    { label, kind: 'group' },
    z.object(
      shape,
      requiredOr(label, about(label, '{label} must be an object'))
    )
  ) as z.ZodObject<Shape>

interface ListOptions<Row> {
  min?: number
  max: number
  /** No two rows may give the same `by`. Rows may be bad in other ways when it runs. */
  unique?: { by: (row: Row) => unknown; message: string }
}

/** A list of rows. One that is too long is refused before any row is looked at. */
export const list = <Row extends z.ZodType>(
  label: string,
  row: Row,
  { min = 0, max, unique }: ListOptions<z.output<Row>>
): z.ZodType<z.output<Row>[], z.input<Row>[]> => {
  let rows = z
    .array(row, about(label, '{label} must be a list'))
    .min(
      min,
      about(
        label,
        min === 1
          ? '{label} must have at least {count} entry'
          : '{label} must have at least {count} entries',
        { count: min }
      )
    )

  if (unique) {
    // Not a Set: Redwood's build wraps it in a polyfill that costs more than the parse.
    const distinct = (values: z.output<Row>[]): boolean =>
      values
        .map((value) => (isBlank(value) ? undefined : unique.by(value)))
        .every((key, row, keys) => keys.indexOf(key) === row || isBlank(key))
    rows = rows.check(
      checkDespiteOthers(
        z.refine(distinct, saying(unique.message)),
        () => false
      )
    )
  }

  const read = (value: z.input<Row>[], context: z.core.ParsePayload) => {
    if (Array.isArray(value) && value.length > max) {
      context.issues.push({
        code: 'too_big',
        origin: 'array',
        maximum: max,
        input: value,
        message: about(
          label,
          max === 1
            ? '{label} must have at most {count} entry'
            : '{label} must have at most {count} entries',
          { count: max }
        ).error({}),
      })
    }
    return isBlank(value) ? [] : value
  }

  return described(
    {
      label,
      kind: 'list',
      limits: { maxItems: max, unsaid: [unique?.message] },
    },
    z.preprocess(read, rows)
  )
}

type Members<Tag extends string> = readonly [
  z.core.$ZodTypeDiscriminable<Tag>,
  ...z.core.$ZodTypeDiscriminable<Tag>[],
]

interface UnionOptions<Tag extends string, Kinds extends Members<Tag>> {
  /** The field that tells the members apart. The union's label is that field's. */
  tag: Tag
  members: Kinds
  labels?: Labels<string>
}

/** One of several objects. Only the chosen member's rules apply, and only its fields are kept. */
export const union = <
  const Tag extends string,
  const Kinds extends Members<Tag>,
>(
  label: string,
  { tag, members, labels }: UnionOptions<Tag, Kinds>
): z.ZodDiscriminatedUnion<Kinds, Tag> => {
  const kinds = members.flatMap((each) => tagValuesOf(each, tag).map(String))
  const schema = z.discriminatedUnion(tag, members, {
    error: ({ input }) =>
      isBlank(isRecord(input) ? input[tag] : input)
        ? requiredMessage(say(label))
        : oneOfMessage(say(label), kinds),
  })

  setTagRule(schema, choice(label, kinds, { labels }))
  return described({ label, kind: 'group' }, schema)
}
