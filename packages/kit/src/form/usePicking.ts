// What is typed in a combobox, and which row that comes to.

import { useLayoutEffect, useRef, useState } from 'react'

import { phrase } from '../rules/language'
import { storedText } from '../rules/storedText'

import type { Unsettled, UseOptions } from './types'
import { useDebounced } from './useDebounced'

export interface Item {
  value: string
  label: string
}

export interface Picking {
  label: string
  several: boolean
  chosen: string[]
  onChoose: (chosen: string[]) => void
  useOptions: UseOptions
  /** Told while the text stands for no row. Without it, such text is taken back. */
  onUnsettled?: (state?: Unsettled) => void
}

interface Entry {
  /** Undefined while the box shows the choice, and not a search. */
  typed?: string
  /** Where the arrow keys have got to, maybe before the list has come. */
  place?: number
  /** How the person has finished, until the list for their text has come. */
  ending?: 'enter' | 'leave'
  isRefused?: boolean
}

const TYPING_MS = 150

const folded = (text: string): string =>
  storedText(text).replace(/\s+/g, ' ').toLowerCase()

/** The search that a list first came for. A hook that does not say when it is loading may give an earlier one's. */
const useSearchBehind = (items: Item[], search: string): string => {
  const list = JSON.stringify(items)
  const first = useRef({ list, search })
  if (first.current.list !== list) first.current = { list, search }
  return first.current.search
}

export const usePicking = (props: Picking) => {
  const { label, several, chosen, onChoose, useOptions, onUnsettled } = props
  const [entry, setEntry] = useState<Entry>({})
  const { typed, place, ending, isRefused } = entry
  const text = typed?.trim() ?? ''
  const wanted = folded(text)
  const debounced = useDebounced(text, TYPING_MS)
  const search = ending || isRefused ? text : debounced
  const { options, error, loading } = useOptions({
    search,
    chosen: several ? undefined : chosen[0],
    allChosen: chosen,
  })

  const all = (options ?? []).map(
    (each): Item => ({ value: String(each.value), label: String(each.label) })
  )
  const labels = useRef(new Map<string, string>()).current
  for (const item of all) labels.set(item.value, item.label)

  const isWaiting = search !== text || (loading ?? (!options && !error))
  const behind = useSearchBehind(all, search)
  const mayBeOld = isWaiting || (loading === undefined && behind !== search)
  const hasWords = (item: Item): boolean =>
    wanted.split(' ').every((word) => folded(item.label).includes(word))
  // The server also sends the chosen rows, for their names.
  const items = (error ? [] : all).filter((item) =>
    chosen.includes(item.value)
      ? !several && hasWords(item)
      : !mayBeOld || hasWords(item)
  )
  const highlighted =
    isWaiting || place === undefined || items.length === 0
      ? -1
      : ((place % items.length) + items.length) % items.length

  const choose = ({ value }: Item): void => {
    if (!chosen.includes(value))
      onChoose(several ? [...chosen, value] : [value])
    setEntry({})
  }

  /** The row that the arrow keys are on, the one of this very name, or on Enter the only match. */
  const rowMeant = (): Item | undefined => {
    if (highlighted >= 0 || !wanted) return items[highlighted]
    const named = all.filter((item) => folded(item.label) === wanted)
    const [only, another] =
      named.length === 0 && ending === 'enter' ? items : named
    return another ? named.find(({ value }) => chosen.includes(value)) : only
  }

  // eslint-disable-next-line react-hooks/exhaustive-deps -- any render may bring the list, and it clears `ending`
  useLayoutEffect(() => {
    const needsList = Boolean(wanted) || place !== undefined
    if (!ending || (needsList && isWaiting)) return
    const row = rowMeant()
    if (row) return choose(row)
    if (typed !== undefined && !wanted && !several) onChoose([])
    setEntry(wanted && onUnsettled ? { typed, isRefused: true } : {})
  })

  // A list that comes late, or after a failure, may still have the name.
  const late = isRefused && !isWaiting && rowMeant()
  useLayoutEffect(() => {
    if (late && place === undefined) choose(late)
  })

  const keys = chosen.join('\n')
  useLayoutEffect(() => setEntry({}), [keys])

  const whyRefused = (): string => {
    if (error) return phrase('The options could not be loaded')
    return items.length > 0
      ? phrase('Choose {label} from the list', { label })
      : phrase('{label} “{text}” was not found', { label, text })
  }
  const problem = isRefused && !ending ? whyRefused() : undefined
  const isUnsettled = typed !== undefined || Boolean(ending)
  useLayoutEffect(
    () => onUnsettled?.(isUnsettled ? { problem } : undefined),
    [onUnsettled, isUnsettled, problem]
  )
  useLayoutEffect(() => () => onUnsettled?.(undefined), [onUnsettled])

  return {
    typed,
    items,
    highlighted,
    isWaiting,
    error,
    count: all.length,
    nameOf: (value: string): string => labels.get(value) ?? value,
    choose,
    type: (typed?: string): void => setEntry({ typed }),
    moveTo: (place: number): void => setEntry((now) => ({ ...now, place })),
    step: (by: 1 | -1): void =>
      setEntry((now) => ({
        ...now,
        place: (now.place ?? Math.min(-by, 0)) + by,
      })),
    end: (ending: Entry['ending']): void =>
      setEntry((now) =>
        now.ending || (now.typed ?? now.place) === undefined
          ? now
          : { ...now, ending }
      ),
  }
}
