import { useId, useState, type ReactNode } from 'react'

import { PAGE_SIZE } from '../rules'
import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import { RelatedLink, type RelatedRow } from './display'
import { useQuery } from './framework'
import type { Model } from './model'
import { CellFailure, CellLoading } from './states'

/** Turns the pages of a list that has no place in the address. */
export const Pager = ({
  offset,
  count,
  onTurn,
}: {
  offset: number
  count: number
  onTurn: (offset: number) => void
}) => {
  if (count <= PAGE_SIZE) return null
  const turn = (label: string, to: number) => (
    <button className="hw-button" onClick={() => onTurn(to)}>
      {label}
    </button>
  )
  return (
    <div className="hw-actions hw-pages">
      <span role="status">
        {phrase('{from}–{to} of {count}', {
          from: offset + 1,
          to: Math.min(offset + PAGE_SIZE, count),
          count,
        })}
      </span>
      {offset > 0 && turn(phrase('Previous'), offset - PAGE_SIZE)}
      {offset + PAGE_SIZE < count && turn(phrase('Next'), offset + PAGE_SIZE)}
    </div>
  )
}

interface Props {
  query: NonNullable<Model['listChildren']>
  /** The query's, but for the offset. */
  variables: object
  title: string
  route?: string
  /** What stands beside each row, and under the list. */
  action?: (row: RelatedRow) => ReactNode
  children?: ReactNode
}

/** The rows that refer to a row, or are linked to it, a page at a time. */
export const Children = ({
  query,
  variables,
  title,
  route,
  action,
  children,
}: Props) => {
  const heading = useId()
  const [offset, setOffset] = useState(0)
  const result = useQuery(query, {
    variables: { ...variables, offset },
    fetchPolicy: 'no-cache',
  })
  const page = propertiesOf<
    Record<string, { rows: RelatedRow[]; count: number }>
  >(result.data ?? result.previousData).page

  return (
    <section className="hw-children" aria-labelledby={heading}>
      <h2 id={heading}>{title}</h2>
      {result.error && (
        <CellFailure error={result.error} queryResult={result} />
      )}
      {!page && !result.error && <CellLoading />}
      {page?.count === 0 && <p>{phrase('Nothing here yet')}</p>}
      {page && page.count > 0 && (
        <ul>
          {page.rows.map((row) => (
            <li key={row.value}>
              <RelatedLink {...{ row, route }} />
              {action?.(row)}
            </li>
          ))}
        </ul>
      )}
      <Pager offset={offset} count={page?.count ?? 0} onTurn={setOffset} />
      {children}
    </section>
  )
}
