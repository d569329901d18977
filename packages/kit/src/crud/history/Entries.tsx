import { useState } from 'react'

import { serverErrors } from '../../form/errors'
import {
  HISTORY_PAGE_SIZE,
  type Changed,
  type Entry,
} from '../../protocol/history'
import { humanize } from '../../rules'
import { formatDateTime } from '../../rules/formatDate'
import { phrase, say } from '../../rules/language'
import { propertiesOf } from '../../rules/unknown'
import { useQuery } from '../framework'
import type { Document } from '../model'
import { CellLoading } from '../states'

import { useUndo } from './useUndo'

export interface Props {
  query: Document
  variables: object
  undo?: Document
  /** Each entry is of another row, and shows that row's name and not its values. */
  isDeleted?: boolean
}

const verbOf = ({ action, door, transition }: Entry): string => {
  if (transition) return say(humanize(transition))
  if (action === 'delete') return phrase('Deleted')
  if (action === 'update') return phrase('Changed')
  return phrase(door === 'undo' ? 'Restored' : 'Created')
}

const doorOf = ({ door }: Entry): string | false =>
  (door === 'import' && phrase('by an import')) ||
  (door === 'invitation' && phrase('by an invitation')) ||
  (door === 'undo' && phrase('by an undo'))

const inWords = ({ from, to, isList }: Changed, { action }: Entry): string => {
  if (from === undefined && to === undefined) return phrase('Not recorded')
  if (action !== 'update') return String(to ?? from)
  if (isList)
    return [
      to && phrase('added {names}', { names: to }),
      from && phrase('removed {names}', { names: from }),
    ]
      .filter(Boolean)
      .join('; ')
  if (!from) return phrase('set to “{after}”', { after: to ?? '' })
  return to
    ? phrase('from “{before}” to “{after}”', { before: from, after: to })
    : phrase('emptied, from “{before}”', { before: from })
}

const Values = ({ entry }: { entry: Entry }) => (
  <>
    {entry.part && <p>{`${entry.part}: ${verbOf(entry)}`}</p>}
    <dl>
      {entry.values.map((changed) => (
        <div key={changed.column}>
          <dt>{changed.label}</dt>
          <dd dir="auto">{inWords(changed, entry)}</dd>
        </div>
      ))}
    </dl>
  </>
)

/** One transaction's entries: the row's own first, and then those of the rows inside it. */
const Change = ({
  entries,
  undo,
  isDeleted,
}: Pick<Props, 'undo' | 'isDeleted'> & { entries: Entry[] }) => {
  const own = entries.find(({ part }) => !part)
  const { changeId, at, by, name, isUndone } = own ?? entries[0]
  const what = isDeleted ? name : own ? verbOf(own) : phrase('Changed')
  const when = String(formatDateTime(at))
  const [isBusy, setBusy] = useState(false)
  const undoing = useUndo(undo)
  const onClick = async (): Promise<void> => {
    if (isBusy) return
    setBusy(true)
    await undoing.undo([changeId])
    setBusy(false)
  }
  // It takes the import's other rows back too.
  const label = phrase(
    entries[0].door === 'import' ? 'Undo the whole import' : 'Undo'
  )
  const parts = entries.filter(({ part }) => part).reverse()

  return (
    <li>
      <div>
        <strong dir="auto">{what}</strong>
        <bdi>{by}</bdi>
        <time dateTime={at}>{when}</time>
        {doorOf(entries[0]) && <span>{doorOf(entries[0])}</span>}
        {isUndone && <span>{phrase('Undone')}</span>}
        {undo && entries.some(({ mayUndo }) => mayUndo) && (
          <button
            className="hw-button"
            aria-label={`${label}: ${what}, ${when}`}
            aria-disabled={isBusy}
            onClick={onClick}
          >
            {label}
          </button>
        )}
      </div>
      {!isDeleted &&
        [...(own ? [own] : []), ...parts].map((entry) => (
          <Values key={entry.id} entry={entry} />
        ))}
    </li>
  )
}

const Entries = ({ query, variables, ...props }: Props) => {
  // Where each page so far has started.
  const [starts, setStarts] = useState<number[]>([])
  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone
  const { data, error } = useQuery(query, {
    variables: { ...variables, zone, before: starts.at(-1) },
    fetchPolicy: 'no-cache',
  })
  const { entries } = propertiesOf<{ entries: Entry[] }>(data)
  if (error)
    return (
      <p role="alert" className="hw-alert">
        {serverErrors(error)[0].message}
      </p>
    )
  if (!entries) return <CellLoading />

  const changes: Entry[][] = []
  for (const entry of entries) {
    const last = changes.at(-1)
    if (!props.isDeleted && last?.[0].changeId === entry.changeId)
      last.push(entry)
    else changes.push([entry])
  }
  return (
    <>
      {entries.length === 0 && (
        <p className="hw-hint">{phrase('Nothing here yet')}</p>
      )}
      <ol>
        {changes.map((own) => (
          <Change key={own[0].id} entries={own} {...props} />
        ))}
      </ol>
      <div className="hw-actions">
        {starts.length > 0 && (
          <button
            className="hw-button"
            onClick={() => setStarts(starts.slice(0, -1))}
          >
            {phrase('Newer')}
          </button>
        )}
        {entries.length === HISTORY_PAGE_SIZE && (
          <button
            className="hw-button"
            onClick={() =>
              setStarts([...starts, entries[HISTORY_PAGE_SIZE - 1].id])
            }
          >
            {phrase('Older')}
          </button>
        )}
      </div>
    </>
  )
}

export default Entries
