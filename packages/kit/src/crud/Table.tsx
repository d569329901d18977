import type { ReactNode } from 'react'

import { PAGE_SIZE } from '../rules'
import { currentLocale, phrase } from '../rules/language'

import { Link, Redirect } from './framework'
import { Notice } from './states'
import { useListParams } from './useListParams'

const NoRows = ({ count, next }: { count: number; next?: ReactNode }) => {
  const { params, page, linkTo } = useListParams()
  const last = Math.max(1, Math.ceil(count / PAGE_SIZE))
  // As after a delete of the page's only row.
  if (page > last)
    return (
      <Redirect
        to={linkTo({ page: last > 1 ? last : 0 })}
        options={{ replace: true }}
      />
    )
  return [...params.keys()].some(
    (name) => name !== 'page' && name !== 'sort'
  ) ? (
    <Notice title={phrase('Nothing matches')}>
      <p>{phrase('Try a different search.')}</p>
    </Notice>
  ) : (
    <Notice title={phrase('Nothing here yet')}>
      <p>{next ?? phrase('What you add will show here.')}</p>
    </Notice>
  )
}

const toTop = (): void => scrollTo(0, 0)

const Pagination = ({ count, shown }: { count: number; shown: number }) => {
  const { page, offset, linkTo } = useListParams()
  return (
    <nav className="hw-actions hw-pages" aria-label={phrase('Pages')}>
      <span role="status">
        {phrase('{from}–{to} of {count}', {
          from: offset + 1,
          to: offset + shown,
          count: count.toLocaleString(currentLocale()),
        })}
      </span>
      {page > 1 && (
        <Link
          className="hw-button"
          data-place="previous"
          onClick={toTop}
          to={linkTo({ page: page - 1 })}
        >
          {phrase('Previous')}
        </Link>
      )}
      {offset + shown < count && (
        <Link
          className="hw-button"
          data-place="next"
          onClick={toTop}
          to={linkTo({ page: page + 1 })}
        >
          {phrase('Next')}
        </Link>
      )}
    </nav>
  )
}

/** Text is cut short where there is no room. The others keep their width. */
export type CellKind = 'text' | 'number' | 'whole'

/** An order that is not in the address. */
export interface Order {
  sort?: string
  onSort(sort: string): void
}

const Heading = ({
  text,
  kind,
  sortsBy,
  before,
  order,
}: {
  text: string
  kind?: CellKind
  sortsBy?: string
  before?: ReactNode
  order?: Order
}) => {
  const { params, linkTo } = useListParams()
  const sort = order ? order.sort : params.get('sort')
  const ascending = Boolean(sortsBy) && sort === sortsBy
  const descending = sort === `-${sortsBy}` ? 'descending' : undefined
  const next = ascending ? `-${sortsBy}` : String(sortsBy)
  const control = order ? (
    <button onClick={() => order.onSort(next)}>{text}</button>
  ) : (
    <Link data-place={`sort ${sortsBy}`} to={linkTo({ sort: next })}>
      {text}
    </Link>
  )
  return (
    <th data-kind={kind} aria-sort={ascending ? 'ascending' : descending}>
      {before}
      {sortsBy ? control : text}
    </th>
  )
}

interface RowsProps<Row> {
  rows: Row[]
  /** By heading. The first column links to the row's page. */
  columns: Record<string, (row: Row) => ReactNode>
  /** By heading. A column is text by default. */
  kinds?: Record<string, CellKind>
  /** By heading: the name that `sort` takes, for the columns that sort. */
  sorts?: Record<string, string | undefined>
  order?: Order
  linkTo?: (row: Row) => string
  actions?: (row: Row) => ReactNode
  /** What stands before a row's name, and without a row before the first heading. */
  before?: (row?: Row) => ReactNode
  /** What stands above the actions. */
  corner?: ReactNode
}

interface Props<Row> extends RowsProps<Row> {
  /** How many rows there are in all. */
  count: number
  /** What to do next, for a list that is empty. */
  next?: ReactNode
}

/** One line to a row. On a narrow screen each becomes a card. */
export const Rows = <Row,>({
  rows,
  linkTo,
  actions,
  kinds,
  ...props
}: RowsProps<Row>) => {
  const columns = Object.entries(props.columns)
  const cellOf = (
    row: Row,
    [heading, show]: (typeof columns)[number],
    index: number
  ) => {
    const value = show(row)
    const kind = kinds?.[heading] ?? 'text'
    const title =
      kind === 'text' && typeof value === 'string' ? value : undefined
    const isName = index === 0 && linkTo
    return (
      <td
        key={heading}
        data-kind={kind}
        data-heading={isName ? undefined : heading}
      >
        <div className="hw-cell">
          {index === 0 && props.before?.(row)}
          {isName ? (
            <Link to={linkTo(row)} dir="auto" title={title}>
              {value}
            </Link>
          ) : (
            <bdi title={title}>{value ?? '—'}</bdi>
          )}
        </div>
      </td>
    )
  }

  return (
    // A keyboard must be able to scroll it, and one with no link has nothing else to focus.
    // eslint-disable-next-line jsx-a11y/no-noninteractive-tabindex
    <div className="hw-scroll" tabIndex={linkTo ? undefined : 0}>
      <table className="hw-table" tabIndex={-1}>
        <thead>
          <tr>
            {columns.map(([heading], index) => (
              <Heading
                key={heading}
                text={heading}
                kind={kinds?.[heading]}
                before={index === 0 && props.before?.()}
                sortsBy={props.sorts?.[heading]}
                order={props.order}
              />
            ))}
            {actions && (
              <th className="hw-end">
                <span className="hw-hidden">{phrase('Actions')}</span>
                {props.corner}
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, place) => (
            <tr key={linkTo?.(row) ?? place}>
              {columns.map((column, index) => cellOf(row, column, index))}
              {actions && <td className="hw-end">{actions(row)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

/** One page of a list. */
export const Table = <Row,>({ count, next, ...props }: Props<Row>) =>
  props.rows.length === 0 ? (
    <div data-empty tabIndex={-1}>
      <NoRows count={count} next={next} />
    </div>
  ) : (
    <>
      <Rows {...props} />
      <Pagination count={count} shown={props.rows.length} />
    </>
  )
