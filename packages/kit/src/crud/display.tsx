import { Fragment, type ReactNode } from 'react'

import { FileLink } from '../form/FileLink'
import type { RelatedRow } from '../protocol/relatedRow'
import {
  fieldInfo,
  humanize,
  isBlank,
  say,
  schemaAt,
  shapesOf,
  type StoredFile,
} from '../rules'
import { formatAmount } from '../rules/formatAmount'
import { NUMBERS } from '../rules/listArgs'
import { propertiesOf } from '../rules/unknown'
import { encoded } from '../rules/values'
import { VERSION } from '../sheet/preview'
import { isSerial, rowName } from '../text/rowName'

import { formatByRule, formatValue, withLocalDates } from './format'
import { Link } from './framework'
import {
  addressAt,
  isHiddenIn,
  namesOf,
  type Model,
  type ModelRow,
} from './model'
import type { CellKind } from './Table'

export type { RelatedRow }

/** Another model's row by its label, linked if that model has pages. */
export const RelatedLink = ({
  row,
  route,
}: {
  row: RelatedRow
  route?: string
}) => {
  const to = row.address && addressAt(route, row.address)
  const label = withLocalDates(row.label)
  return to ? (
    <Link to={to} dir="auto">
      {label}
    </Link>
  ) : (
    <bdi>{label}</bdi>
  )
}

export const labelOf = <Row extends ModelRow>(
  model: Model<Row>,
  name: string
): string => {
  const rule = ruleAt(model, name)
  const own = model.fields?.[name]?.label
  if (rule && own === undefined) return fieldInfo(rule, name).label
  const relation = relationAt(model, name)?.name.replace(/Ref(s?)$/, '$1')
  return say(own ?? humanize(relation ?? name))
}

const relatedRows = (row: object, name: string): RelatedRow[] =>
  [propertiesOf(row)[name] ?? []].flat() as RelatedRow[]

/** The fields that a list of inline rows shows. */
export const inlineFieldsOf = (
  {
    schema,
    rowKeys,
    positions,
  }: Pick<Model, 'schema' | 'rowKeys' | 'positions'>,
  name: string,
  rows: ModelRow[]
): string[] =>
  Object.keys({
    ...shapesOf(schemaAt(schema, `${name}.0`) ?? schema)[0],
  }).filter(
    (key) =>
      key !== rowKeys?.[name] &&
      key !== positions?.[name] &&
      rows.some((row) => key in row) &&
      !isHiddenIn(rows, key)
  )

/** The rule of a field of `row`, which for a path into a list is one of its rows. */
export const ruleAt = (
  { schema, outputs }: Pick<Model, 'schema' | 'outputs'>,
  path: string,
  row?: object
) =>
  schemaAt(schema, path, path.includes('.') ? undefined : row) ??
  outputs?.[path]

const valueIn = (row: object, path: string): unknown =>
  propertiesOf(row)[path.split('.').pop() as string]

const relationAt = ({ related }: Pick<Model, 'related'>, path: string) =>
  related?.[path.replace(/\.\d+/g, '')]

export const cellKindOf = <Row extends ModelRow>(
  model: Model<Row>,
  path: string,
  rows: Row[]
): CellKind => {
  if (relationAt(model, path)) return 'text'
  const rule = ruleAt(model, path)
  const values = rows.flatMap((row) => valueIn(row, path) ?? [])
  const all = (pattern: RegExp): boolean =>
    values.length > 0 && values.every((value) => pattern.test(String(value)))
  const kind = rule && fieldInfo(rule).kind
  // A column that is no input has only its values to go by.
  if (kind ? NUMBERS.includes(kind) : all(/^-?\d+(\.\d+)?$/)) return 'number'
  const isWhole = kind
    ? ['date', 'dateTime', 'choice', 'boolean'].includes(kind)
    : all(/^(\d{4}-\d\d-\d\dT[\d:.]+Z|true|false)$/)
  return isWhole ? 'whole' : 'text'
}

/** A field of `row` as plain text. */
export const textOf = <Row extends ModelRow>(
  model: Model<Row>,
  row: object,
  path: string
): string | null => {
  const relation = relationAt(model, path)
  if (relation) {
    return (
      relatedRows(row, relation.name)
        .map(({ label }) => withLocalDates(label))
        .join(', ') || null
    )
  }
  const value = valueIn(row, path)
  if (model.rowKeys?.[path]) return String(propertiesOf(value).length ?? 0)
  const rule = ruleAt(model, path, row)
  const { kind, places } = rule
    ? fieldInfo(rule)
    : { kind: '', places: undefined }
  const { currency } = model.fields?.[path] ?? {}
  if ((currency || kind === 'decimal' || places) && !isBlank(value))
    return formatAmount(encoded(value, rule) as string, {
      places: places ?? (currency ? 2 : 0),
      currency,
    })

  if (rule) return formatByRule(rule, value)
  const text = formatValue(value)
  return text && withLocalDates(text)
}

/** How many colours crud.css has for badges. */
const TONES = 5

/** A field of `row` for a cell or a page. */
export const valueOf = <Row extends ModelRow>(
  model: Model<Row>,
  row: Row,
  { name, isOnItsPage }: { name: string; isOnItsPage?: boolean }
): ReactNode => {
  const show = model.fields?.[name]?.show
  const relation = relationAt(model, name)
  if (show) return show(row)
  const rule = relation ? undefined : ruleAt(model, name, row)
  const value = valueIn(row, name)
  if (value && rule && fieldInfo(rule).kind === 'file')
    return <FileLink file={value as StoredFile} shows={isOnItsPage} />
  const choice = (rule && fieldInfo(rule).options)?.findIndex(
    (option) => option.value === value
  )
  if (choice !== undefined && choice >= 0)
    return (
      <span className="hw-badge" data-tone={choice % TONES}>
        {textOf(model, row, name)}
      </span>
    )
  const more = row.partialLists?.includes(name) ? ' …' : ''
  if (!relation)
    return more ? textOf(model, row, name) + more : textOf(model, row, name)

  const links = relatedRows(row, relation.name).map((each, index) => (
    <Fragment key={each.value}>
      {index > 0 && ', '}
      <RelatedLink row={each} route={relation.route} />
    </Fragment>
  ))
  return links.length > 0 ? [...links, more] : null
}

const MOST_PARTS = 3

/** The fields that name a row. A date or an amount alone does not tell it from its neighbours. */
const namingFields = <Row extends ModelRow>(model: Model<Row>): string[] => {
  const { namedBy, columns, within } = model
  if (namedBy) return namedBy
  const [first] = columns
  const rule = ruleAt(model, first)
  if (!rule) return first === 'id' ? [] : [first]
  const isEnough =
    isSerial(first) ||
    model.related?.[first] ||
    cellKindOf(model, first, []) === 'text'
  return isEnough
    ? [first]
    : columns.filter((name) => name !== within).slice(0, MOST_PARTS)
}

export const titleOf = <Row extends ModelRow>(
  model: Model<Row>,
  row: Row
): string => {
  if (model.title) return model.title(row)
  const names = namingFields(model)
  const wordsOf = (name: string): string | null => {
    const text = textOf(model, row, name)
    // A number alone says nothing to a person.
    if (
      names.length === 1 &&
      typeof valueIn(row, name) === 'number' &&
      !isSerial(name) &&
      !model.related?.[name]
    )
      return `${labelOf(model, name)} ${text}`
    const rule = ruleAt(model, name)
    // A comment goes by its first words.
    return text && rule && fieldInfo(rule).kind === 'longText'
      ? text.replace(/\s+/g, ' ').replace(/^(.{40}\S{0,20}).+/u, '$1…')
      : text
  }
  return rowName({
    noun: namesOf(model).One,
    key: String(row.id),
    parts: names.map((name) => [name, wordsOf(name)]),
  })
}

/** What a table's first cell says. Its neighbours have the rest of a name of several parts. */
export const leadOf = <Row extends ModelRow>(
  model: Model<Row>,
  row: Row,
  name: string
): string =>
  (!model.title &&
    (namingFields(model).length > 1 || name !== namingFields(model)[0]) &&
    name !== 'id' &&
    textOf(model, row, name)) ||
  titleOf(model, row)

/** The lists of links that are too long for the details, and get pages of their own. */
export const pagedIn = <Row extends ModelRow>(
  model: Model<Row>,
  row: Row
): string[] =>
  (row.partialLists ?? []).filter(
    (name) => model.listLinks && model.related?.[name]
  )

/** The fields that a row's page shows. */
export const detailsOf = <Row extends ModelRow>(
  model: Model<Row>,
  row: Row
): string[] => {
  const holders = Object.values(model.related ?? {}).map(
    (relation) => relation?.name
  )
  const isShown = (name: string): boolean =>
    name === 'id'
      ? Boolean(schemaAt(model.schema, name))
      : ![
          ...holders,
          '__typename',
          'myActions',
          'partialLists',
          'hiddenColumns',
          'lockedColumns',
          'frozenBecause',
          VERSION,
          ...pagedIn(model, row),
        ].includes(name)
  return (model.details ?? Object.keys(row).filter(isShown)).filter(
    (name) => !isHiddenIn([row], name)
  )
}
