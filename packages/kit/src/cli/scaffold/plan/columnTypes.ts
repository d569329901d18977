import { enumValues, type Column, type Datamodel } from '../../../datamodel'
import { propertiesOf } from '../../../rules/unknown'
import { wordsOf } from '../names'

/** What the generated code says for one type of column. */
export interface ColumnType {
  /** Source text for the kit's rule, before any optional() or withDefault(). */
  rule: string
  graphql: string
  /** A valid value; a different one for each `n`. */
  sample: (n: number) => unknown
  /** The server kit's function that makes a parsed value fit for Prisma. */
  toColumn?: string
  /** GraphQL carries it as text. */
  asText?: boolean
  searchable?: boolean
  /** Too bulky for a table. */
  long?: boolean
}

export const quote = (value: unknown): string => JSON.stringify(value)

const MAX_LIST = 100
const MAX_TEXT = 100_000

/** The arguments of `@db.VarChar(80)` and the like. */
export const native = (
  { nativeType }: Column,
  type: RegExp
): number[] | undefined =>
  nativeType && type.test(nativeType[0]) ? nativeType[1].map(Number) : undefined

const isMoney = ({ name }: Column): boolean =>
  /\b(price|cost|amount|total|fee|balance|salary|budget|revenue)\b/.test(
    wordsOf(name)
  )

const stringType = (column: Column, label: string): ColumnType => {
  const words = wordsOf(column.name)
  const length = native(column, /Char$/)?.[0] || undefined
  const limit = length ? `, { max: ${length} }` : ''
  const of = (rule: string, sample: ColumnType['sample']): ColumnType => ({
    rule,
    graphql: 'String',
    sample,
  })
  const text = (n: number): string =>
    `${column.name}-${n}`.slice(-(length ?? 255))

  if (native(column, /^Uuid$/)) {
    return of(
      `uuid(${label})`,
      (n) => `00000000-0000-4000-8000-${String(n).padStart(12, '0')}`
    )
  }
  if (native(column, /^Inet$/))
    return of(
      `z.union([z.ipv4(), z.ipv6()], ${label.replace(/"$/, ' must be an IP address"')})`,
      (n) => `192.0.2.${n}`
    )
  if (/\bemail( address)?$/.test(words)) {
    return {
      ...of(`email(${label}${limit})`, (n) => `user${n}@example.com`),
      searchable: true,
    }
  }
  if (/\b(url|website|homepage)$/.test(words))
    return of(`url(${label}${limit})`, (n) => `https://example.com/${n}`)
  if (/(phone|mobile)( number)?$/.test(words))
    return of(`phone(${label}${limit})`, (n) => `555 01${n}`)

  const unbounded = native(column, /^(Medium|Long|N)?Text$/)
  const isProse =
    /\b(description|notes?|body|bio|content|comments?|summary|message)$/.test(
      words
    )
  if (isProse || (unbounded && !/\b(name|title|label|slug)$/.test(words))) {
    return {
      ...of(
        `text(${label}, { max: ${length ?? (unbounded ? MAX_TEXT : 5000)}, multiline: true })`,
        text
      ),
      long: true,
    }
  }
  return {
    ...of(
      `text(${label}, { max: ${length ?? (unbounded ? MAX_TEXT : 255)} })`,
      text
    ),
    searchable: true,
  }
}

const decimalType = (column: Column, label: string): ColumnType => {
  const [digits, places = isMoney(column) ? 2 : 6] =
    native(column, /^Decimal$/) ?? []
  const bound =
    digits &&
    `${'9'.repeat(digits - places) || 0}.${'9'.repeat(places)}`.replace(
      /\.$/,
      ''
    )
  // A bound of more digits than a number holds would be rounded.
  const limit = digits > 15 ? `1e${digits - places}` : bound
  const range = bound
    ? `, digits: ${digits}, min: -${limit}, max: ${limit}`
    : ''
  return {
    rule: `decimal(${label}, { places: ${places}${range} })`,
    graphql: 'String',
    sample: (n) => (places === 0 ? `${n}` : `0.${n}`.replace(/0+$/, '')),
    asText: true,
  }
}

/** A column whose name or type says that it holds a day. */
export const isDay = (column: Column): boolean =>
  column.type === 'DateTime' &&
  Boolean(
    native(column, /^Date$/) ||
      /\b(date|day|birthday|birthdate|dob)$|^date of\b|(?<!created|updated) on$/.test(
        wordsOf(column.name)
      )
  )

interface Context {
  /** Source text. */
  label: string
  datamodel: Datamodel
}

const scalarType = (
  column: Column,
  { label, datamodel }: Context
): ColumnType | undefined => {
  if (column.kind === 'enum') {
    const values = enumValues(datamodel, column.type)
    return {
      rule: `choice(${label}, ${quote(values)})`,
      graphql: column.type,
      sample: (n) => values[n % values.length],
    }
  }

  switch (column.type) {
    case 'String':
      return native(column, /^(Xml|Bit|VarBit)$/)
        ? undefined
        : stringType(column, label)
    case 'Int': {
      const range = native(column, /^SmallInt$/)
        ? ', { min: -32768, max: 32767 }'
        : ''
      return {
        rule: `integer(${label}${range})`,
        graphql: 'Int',
        sample: (n) => n,
      }
    }
    case 'Float':
      return {
        rule: `number(${label}${isMoney(column) ? ', { places: 2 }' : ''})`,
        graphql: 'Float',
        sample: (n) => n + 0.5,
      }
    case 'Decimal':
      return decimalType(column, label)
    case 'BigInt':
      return {
        rule: `bigInteger(${label})`,
        graphql: 'String',
        sample: (n) => String(2n ** 53n + BigInt(2 * n + 1)),
        toColumn: 'toBigInt',
        asText: true,
      }
    case 'Boolean':
      return {
        rule: `checkbox(${label})`,
        graphql: 'Boolean',
        sample: (n) => n % 2 === 1,
      }
    case 'DateTime':
      if (native(column, /^Time(tz)?$/)) return undefined
      return {
        rule: `${isDay(column) ? 'dateOnly' : 'dateTime'}(${label})`,
        graphql: 'DateTime',
        sample: (n) => new Date(Date.UTC(2031, 2, n)).toJSON(),
      }
    case 'Json':
      return {
        rule: `json(${label})`,
        graphql: 'JSON',
        sample: (n) => ({ n }),
        toColumn: column.isRequired ? undefined : 'toJsonColumn',
        long: true,
      }
  }
}

/** Undefined for a column that no form control can edit. */
export const columnType = (
  column: Column,
  context: Context
): ColumnType | undefined => {
  const type = scalarType(column, context)
  if (!column.isList || !type) return type
  if (['Boolean', 'Json', 'BigInt', 'Decimal'].includes(column.type))
    return undefined
  return {
    rule: `list(${context.label}, ${type.rule}, { max: ${MAX_LIST} })`,
    graphql: `[${type.graphql}!]`,
    sample: (n) => [type.sample(n)],
    long: column.kind !== 'enum',
  }
}

/** The rule with what the column says of a missing value. */
export const withPresence = (rule: string, column: Column): string => {
  const { type, default: given, isRequired } = column
  if (column.isList)
    return Array.isArray(given) && given.length > 0
      ? `${rule}.prefault(${quote(given)})`
      : rule
  if (!column.hasDefaultValue) return isRequired ? rule : `optional(${rule})`

  const isNow = propertiesOf(given).name === 'now'
  const literal =
    type === 'Json'
      ? String(given)
      : quote(type === 'Decimal' ? String(given) : given)
  const clock = isDay(column) ? 'today' : 'now'
  const value = isNow ? clock : literal
  if (!isRequired) return `optional(${rule}).prefault(${value})`
  return given === false ? rule : `withDefault(${rule}, ${value})`
}
