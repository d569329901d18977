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
          to={linkTo({ page: page - 1 })}
        >
          {phrase('Previous')}
        </Link>
      )}
      {offset + shown < count && (
        <Link
          className="hw-button"
          data-place="next"
          to={linkTo({ page: page + 1 })}
        >
          {phrase('Next')}
        </Link>
      )}
    </nav>
  )
}

const Heading = ({
  text,
  sortsBy,
  before,
}: {
  text: string
  sortsBy?: string
  before?: ReactNode
}) => {
  const { params, linkTo } = useListParams()
  if (!sortsBy)
    return (
      <th>
        {before}
        {text}
      </th>
    )
  const ascending = params.get('sort') === sortsBy
  const descending =
    params.get('sort') === `-${sortsBy}` ? 'descending' : undefined
  return (
    <th aria-sort={ascending ? 'ascending' : descending}>
      {before}
      <Link
        data-place={`sort ${sortsBy}`}
        to={linkTo({ sort: ascending ? `-${sortsBy}` : sortsBy })}
      >
        {text}
      </Link>
    </th>
  )
}

interface Props<Row> {
  /** One page of rows, and how many there are in all. */
  rows: Row[]
  count: number
  /** By heading. The first column links to the row's page. */
  columns: Record<string, (row: Row) => ReactNode>
  /** By heading: the name that `sort` takes, for the columns that sort. */
  sorts?: Record<string, string | undefined>
  linkTo: (row: Row) => string
  actions: (row: Row) => ReactNode
  /** What stands before a row's name, and without a row before the first heading. */
  before?: (row?: Row) => ReactNode
  /** What to do next, for a list that is empty. */
  next?: ReactNode
}

/** On a narrow screen each row becomes a card. */
export const Rows = <Row,>({
  rows,
  linkTo,
  ...props
}: Omit<Props<Row>, 'count'>) => {
  const columns = Object.entries(props.columns)
  const [[, first], ...rest] = columns

  return (
    <table className="hw-table" tabIndex={-1}>
      <thead>
        <tr>
          {columns.map(([heading], index) => (
            <Heading
              key={heading}
              text={heading}
              before={index === 0 && props.before?.()}
              sortsBy={props.sorts?.[heading]}
            />
          ))}
          <th>
            <span className="hw-hidden">{phrase('Actions')}</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={linkTo(row)}>
            <td>
              {props.before?.(row)}
              <Link to={linkTo(row)} dir="auto">
                {first(row)}
              </Link>
            </td>
            {rest.map(([heading, cell]) => (
              <td key={heading} data-heading={heading}>
                <bdi>{cell(row) ?? '—'}</bdi>
              </td>
            ))}
            <td>{props.actions(row)}</td>
          </tr>
        ))}
      </tbody>
    </table>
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
