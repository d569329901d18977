import { useEffect, useState, type ReactNode } from 'react'

import { humanize } from '../rules'
import { phrase, say } from '../rules/language'

import { Link, navigate } from './framework'
import { KeepsFocus } from './KeepsFocus'
import { Page } from './Page'
import { useListParams } from './useListParams'

export interface ListArgs {
  offset: number
  search: string
}

/** What is in the search box. A filter that is set takes it along, sent or not. */
export const useTypedSearch = () => {
  const { search } = useListParams()
  const [text, setText] = useState(search)
  useEffect(() => setText(search), [search])
  return { text, setText }
}

export const SearchBox = ({
  text,
  setText,
}: ReturnType<typeof useTypedSearch>) => {
  const { search, linkTo } = useListParams()
  return (
    <form
      role="search"
      className="hw-search"
      onSubmit={(event) => {
        event.preventDefault()
        navigate(linkTo({ search: text.trim() }))
      }}
    >
      <input
        type="search"
        dir="auto"
        aria-label={phrase('Search')}
        placeholder={phrase('Search')}
        maxLength={254}
        value={text}
        onChange={({ target: { value } }) => {
          setText(value)
          if (!value && search) navigate(linkTo({ search: '' }))
        }}
      />
      <button aria-label={phrase('Search')} />
    </form>
  )
}

interface Filter<Value> {
  name: string
  values: readonly Value[]
}

const FilterLinks = ({
  name,
  values,
  search,
}: Filter<string> & { search: string }) => {
  const { params, linkTo } = useListParams()
  return (
    <nav
      className="hw-filter"
      aria-label={phrase('Filter by {name}', { name: say(name) })}
    >
      {['', ...values].map((value) => (
        <Link
          key={value}
          to={linkTo({ [name]: value, search })}
          aria-current={value === (params.get(name) ?? '')}
        >
          {value ? say(humanize(value)) : phrase('All')}
        </Link>
      ))}
    </nav>
  )
}

interface Props<Value> {
  title: string
  add: { to: string; label: string }
  searchable?: boolean
  filter?: Filter<Value>
  /** Renders the list's Cell, given the query's arguments and the filter's value. */
  children: (args: ListArgs, filter?: Value) => ReactNode
}

export const ListPage = <Value extends string>({
  title,
  add,
  searchable,
  filter,
  children,
}: Props<Value>) => {
  const { params, offset, search } = useListParams()
  const typed = useTypedSearch()
  const chosen = filter?.values.find((each) => each === params.get(filter.name))

  return (
    <Page
      title={title}
      action={
        <Link className="hw-button hw-primary" to={add.to}>
          {add.label}
        </Link>
      }
    >
      <KeepsFocus>
        <div className="hw-toolbar">
          {searchable && <SearchBox {...typed} />}
          {filter && <FilterLinks {...filter} search={typed.text.trim()} />}
        </div>
        {children({ offset, search }, chosen)}
      </KeepsFocus>
    </Page>
  )
}
