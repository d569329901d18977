import type { ReactNode } from 'react'

import { PAGE_SIZE } from '../rules'
import { currentLocale, phrase } from '../rules/language'

import { Link } from './framework'
import { Notice } from './states'
import { useListParams } from './useListParams'

const NoRows = ({ count }: { count: number }) => {
  const { params, linkTo } = useListParams()
  if (count > 0) {
    return (
      <Notice title={phrase('The list does not go this far')}>
        <Link to={linkTo({ page: Math.ceil(count / PAGE_SIZE) })}>
          {phrase('Go to the last page')}
        </Link>
      </Notice>
    )
  }
  return [...params.keys()].some(
    (name) => name !== 'page' && name !== 'sort'
  ) ? (
    <Notice title={phrase('Nothing matches')}>
      <p>{phrase('Try a different search.')}</p>
    </Notice>
  ) : (
    <Notice title={phrase('Nothing here yet')}>
      <p>{phrase('What you add will show here.')}</p>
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
        <Link className="hw-button" to={linkTo({ page: page - 1 })}>
          {phrase('Previous')}
        </Link>
      )}
      {offset + shown < count && (
        <Link className="hw-button" to={linkTo({ page: page + 1 })}>
          {phrase('Next')}
        </Link>
      )}
    </nav>
  )
}

const Heading = ({ text, sortsBy }: { text: string; sortsBy?: string }) => {
  const { params, linkTo } = useListParams()
  if (!sortsBy) return <th>{text}</th>
  const ascending = params.get('sort') === sortsBy
  const descending =
    params.get('sort') === `-${sortsBy}` ? 'descending' : undefined
  return (
    <th aria-sort={ascending ? 'ascending' : descending}>
      <Link to={linkTo({ sort: ascending ? `-${sortsBy}` : sortsBy })}>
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
}

/** One page of a list. On a narrow screen each row becomes a card. */
export const Table = <Row,>({ rows, count, linkTo, ...props }: Props<Row>) => {
  if (rows.length === 0) return <NoRows count={count} />
  const columns = Object.entries(props.columns)
  const [[, first], ...rest] = columns

  return (
    <>
      <table className="hw-table">
        <thead>
          <tr>
            {columns.map(([heading]) => (
              <Heading
                key={heading}
                text={heading}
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
                <Link to={linkTo(row)}>{first(row)}</Link>
              </td>
              {rest.map(([heading, cell]) => (
                <td key={heading} data-heading={heading}>
                  {cell(row) ?? '—'}
                </td>
              ))}
              <td>{props.actions(row)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <Pagination count={count} shown={rows.length} />
    </>
  )
}
