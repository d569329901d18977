import { Fragment, type ReactNode } from 'react'

import { FileLink } from '../form/FileLink'
import { fieldInfo, humanize, say, schemaAt, type StoredFile } from '../rules'
import { propertiesOf } from '../rules/unknown'
import { mapFields } from '../rules/values'
import { VERSION } from '../sheet/preview'
import { shortKey } from '../text/spellings'

import { formatField, formatValue, withLocalDates } from './format'
import { Link } from './framework'
import {
  addressAt,
  isHiddenIn,
  namesOf,
  type Model,
  type ModelRow,
} from './model'

export interface RelatedRow {
  value: string
  label: string
  address: string
}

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
  const rule = schemaAt(model.schema, name)
  const own = model.fields?.[name]?.label
  if (rule && own === undefined) return fieldInfo(rule, name).label
  const relation = model.related?.[name]?.name.replace(/Ref(s?)$/, '$1')
  return say(own ?? humanize(relation ?? name))
}

const relatedRows = (row: object, name: string): RelatedRow[] =>
  [propertiesOf(row)[name] ?? []].flat() as RelatedRow[]

/** A list of rows that are edited in place, one to a line, with their related rows by label. */
const rowsAsText = <Row extends ModelRow>(
  model: Model<Row>,
  row: Row,
  name: string
): string | null =>
  (propertiesOf(row)[name] as Record<string, unknown>[])
    .map((child) =>
      Object.keys(child)
        .filter(
          (key) =>
            key !== model.rowKeys?.[name] &&
            key !== model.positions?.[name] &&
            schemaAt(model.schema, `${name}.0.${key}`)
        )
        .map((key) => [
          labelOf(model, `${name}.0.${key}`),
          textOf(model, child, `${name}.0.${key}`),
        ])
        .filter(([, text]) => text)
        .map((pair) => pair.join(': '))
        .join(', ')
    )
    .join('\n') || null

/** A field of `row` as plain text. */
export const textOf = <Row extends ModelRow>(
  model: Model<Row>,
  row: object,
  path: string
): string | null => {
  const name = path.split('.').pop() as string
  const relation = model.related?.[path.replace(/\.\d+/g, '')]
  if (relation) {
    return (
      relatedRows(row, relation.name)
        .map(({ label }) => withLocalDates(label))
        .join(', ') || null
    )
  }
  if (model.rowKeys?.[path]) return rowsAsText(model, row as Row, path)

  const parent =
    name === path
      ? model.schema
      : schemaAt(model.schema, path.slice(0, -name.length - 1))
  if (parent && schemaAt(parent, name, row))
    return formatField(parent, row, name as never)
  const text = formatValue(propertiesOf(row)[name])
  return text && withLocalDates(text)
}

/** The stored files in a field, or in its inline rows. */
const filesIn = (
  { schema }: Pick<Model, 'schema'>,
  row: object,
  name: string
): StoredFile[] => {
  const files: StoredFile[] = []
  mapFields(
    propertiesOf(row)[name],
    schemaAt(schema, name),
    (part, { rule }) => {
      if (part && rule && fieldInfo(rule).kind === 'file')
        files.push(part as StoredFile)
    }
  )
  return files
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
  const relation = model.related?.[name]
  if (show) return show(row)
  const files = filesIn(model, row, name)
  if (files.length > 0) {
    return (
      <>
        {model.rowKeys?.[name] && <div>{textOf(model, row, name)}</div>}
        {files.map((file) => (
          <div key={file.url}>
            <FileLink file={file} shows={isOnItsPage} />
          </div>
        ))}
      </>
    )
  }
  const rule = relation ? undefined : schemaAt(model.schema, name, row)
  const choice = (rule && fieldInfo(rule).options)?.findIndex(
    ({ value }) => value === propertiesOf(row)[name]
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

export const titleOf = <Row extends ModelRow>(
  model: Model<Row>,
  row: Row
): string => {
  if (model.title) return model.title(row)
  const [first] = model.columns
  const text =
    first === 'id' && !schemaAt(model.schema, first)
      ? null
      : textOf(model, row, first)
  // A long key, or a number alone, says nothing to a person.
  if (!text) return `${namesOf(model).One} #${shortKey(String(row.id))}`
  const isBare =
    typeof propertiesOf(row)[first] === 'number' && !model.related?.[first]
  return isBare ? `${labelOf(model, first)} ${text}` : text
}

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
          VERSION,
          ...pagedIn(model, row),
        ].includes(name)
  return (model.details ?? Object.keys(row).filter(isShown)).filter(
    (name) => !isHiddenIn([row], name)
  )
}
