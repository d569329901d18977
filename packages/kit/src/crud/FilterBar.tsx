import { useEffect, useId, useState, type ReactNode } from 'react'

import { LazyCombobox } from '../form/Picker'
import type { UseOptions } from '../form/types'
import { phrase } from '../rules/language'

import { labelOf } from './display'
import { filterValue, NONE, type Filter } from './filters'
import { Link, navigate } from './framework'
import type { Model, ModelRow } from './model'
import { useListParams } from './useListParams'
import { useRelatedOptions } from './useRelatedOptions'
import type { Team } from './useTeam'

type Filtered = Pick<Model, 'options' | 'related' | 'rule'>

const FEW = 3

const Labelled = ({
  label,
  children,
}: {
  label: string
  children: (id: string) => ReactNode
}) => {
  const id = useId()
  return (
    <div className="hw-select">
      <label htmlFor={id}>{label}</label>
      {children(id)}
    </div>
  )
}

/** One end of a range. A day counts once it is whole, and a number once it is left. */
const End = ({
  given,
  onPick,
  ...input
}: {
  id: string
  type: 'date' | 'number'
  given: string
  onPick: (end: string) => void
}) => {
  const [text, setText] = useState(given)
  useEffect(() => setText(given), [given])
  const isDay = input.type === 'date'
  const leave = () => !isDay && text !== given && onPick(text)
  return (
    <input
      {...input}
      {...(isDay ? { max: '9999-12-31' } : { step: 'any' })}
      value={text}
      onChange={({ target: { value, validity } }) => {
        setText(value)
        // Not while a year is half typed.
        if (isDay && !validity.badInput && !value.startsWith('0')) onPick(value)
      }}
      onBlur={leave}
      onKeyDown={({ key }) => key === 'Enter' && leave()}
    />
  )
}

const optionsFor =
  (
    { options, related, rule }: Filtered,
    { name, isOptional }: Pick<Filter, 'name' | 'isOptional'>,
    within?: string
  ): UseOptions =>
  ({ search, allChosen }) => {
    // By the relation's name, the server offers what may be read, and not only what may be written.
    const found = useRelatedOptions(options as NonNullable<Model['options']>, {
      field: (rule && related?.[name]?.name) || name,
      search,
      chosen: allChosen.filter((each) => each !== NONE),
      within,
    })
    const none = { value: NONE, label: phrase('None') }
    const isOffered =
      rule &&
      isOptional &&
      none.label.toLowerCase().includes(search.toLowerCase())
    return isOffered && found.options
      ? { ...found, options: [none, ...found.options] }
      : found
  }

interface Around {
  model: Filtered
  /** What is in the search box. */
  search: string
  /** The team that is chosen. */
  team?: string
}

const Control = ({
  model,
  filter,
  search,
  team,
}: Around & { filter: Filter }) => {
  const { params, linkTo } = useListParams()
  const {
    label,
    kind,
    options,
    params: [first, last],
  } = filter
  const given = params.get(first) ?? ''
  const set = (param: string, value = ''): void =>
    navigate(linkTo({ [param]: value, search }))

  if (last) {
    const labels = [
      phrase('{label}, from', { label }),
      phrase('{label}, to', { label }),
    ]
    return [first, last].map((param, index) => (
      <Labelled key={param} label={labels[index]}>
        {(id) => (
          <End
            type={kind === 'number' ? 'number' : 'date'}
            id={id}
            given={params.get(param) ?? ''}
            onPick={(end) => set(param, end)}
          />
        )}
      </Labelled>
    ))
  }
  return (
    <Labelled label={label}>
      {(id) =>
        kind === 'relation' ? (
          <LazyCombobox
            input={{ id }}
            label={label}
            several={false}
            placeholder={phrase('All')}
            chosen={given ? [given] : []}
            onChoose={([value]) => set(first, value)}
            useOptions={optionsFor(model, filter, team)}
          />
        ) : (
          <select
            id={id}
            value={given}
            onChange={({ target }) => set(first, target.value)}
          >
            {[{ value: '', label: phrase('All') }, ...(options ?? [])].map(
              (option) => (
                <option key={option.value} value={option.value}>
                  {option.label}
                </option>
              )
            )}
          </select>
        )
      }
    </Labelled>
  )
}

/** The team that every list and form starts from, for someone who has several. */
export const TeamChoice = <Row extends ModelRow>({
  model,
  team: { field, chosen, choose },
}: {
  model: Model<Row>
  team: Team
}) => {
  const label = labelOf(model, field)
  return (
    <div className="hw-team">
      <Labelled label={label}>
        {(id) => (
          <LazyCombobox
            input={{ id }}
            label={label}
            several={false}
            placeholder={phrase('All')}
            chosen={chosen ? [chosen] : []}
            onChoose={([value]) => choose(value)}
            useOptions={optionsFor(model, { name: field })}
          />
        )}
      </Labelled>
    </div>
  )
}

/** The first few filters and those that are set. The rest are folded away, and on a phone all are. */
export const FilterBar = ({
  filters,
  ...around
}: Around & { filters: Filter[] }) => {
  const { params, linkTo } = useListParams()
  const [isOpen, setOpen] = useState(false)
  const isSet = (filter: Filter): boolean =>
    filterValue(filter, params) !== undefined
  const isFew = (index: number): boolean =>
    filters.slice(0, index + 1).flatMap((each) => each.params).length <= FEW
  const cleared = Object.fromEntries(
    filters.flatMap((filter) => filter.params.map((name) => [name, '']))
  )

  return (
    <div className="hw-filters" data-folded={!isOpen && !filters.some(isSet)}>
      {filters.map(
        (filter, index) =>
          (isOpen || isFew(index) || isSet(filter)) && (
            <Control key={filter.name} filter={filter} {...around} />
          )
      )}
      <button
        className="hw-button"
        data-narrow={isFew(filters.length - 1)}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {phrase(isOpen ? 'Fewer filters' : 'More filters')}
      </button>
      {filters.some(isSet) && (
        <Link className="hw-button" to={linkTo(cleared)}>
          {phrase('Clear filters')}
        </Link>
      )}
    </div>
  )
}
