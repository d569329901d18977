import { useState } from 'react'

import { phrase } from '../../rules/language'
import { guarded, unguarded } from '../../sheet/formulas'
import { MAX_DRY_RUN_ISSUES } from '../../sheet/limits'
import { placeOf, type ReadRow } from '../../sheet/read'
import { download } from '../download'

import { Grid, shortened } from './Grid'

const PAGE = 100

interface Props {
  header: string[]
  paths: string[]
  rows: ReadRow[]
  /** How many problems the server found, where it has not named them all. */
  found?: number | string
}

/** Every row as it was in the file, since none has been imported, with what is wrong in a column of its own. */
const markedCsv = async ({ header, rows }: Props): Promise<string> =>
  (await import('../../sheet/write')).toCsv(
    [
      [phrase('Problem'), ...header],
      ...rows.map(({ cells, problems }) => [
        problems.map(({ message }) => message).join('\n'),
        ...cells,
      ]),
    ].map((cells) => cells.map((cell) => guarded(unguarded(cell))))
  )

/** Every problem, by row and column. */
export const Problems = (props: Props) => {
  const { header, paths } = props
  const rows = props.rows.filter(({ problems }) => problems.length > 0)
  const [shown, setShown] = useState(PAGE)
  const lines = rows.flatMap(({ number, cells, problems }) =>
    problems.map((problem) => {
      const place = placeOf(problem, paths)
      return [
        String(number),
        header[place],
        shortened(cells[place]),
        problem.message,
      ]
    })
  )

  return (
    <>
      <p role="alert" className="hw-alert">
        {phrase(
          'Rows with problems: {count}. Nothing is imported until all are corrected',
          {
            count: props.found ? `${rows.length}+` : rows.length,
          }
        )}
      </p>
      {props.found && (
        <p className="hw-note">
          {phrase(
            'The server found {count} problems, and has named the first {shown}',
            { count: props.found, shown: MAX_DRY_RUN_ISSUES }
          )}
        </p>
      )}
      <button
        className="hw-button hw-wraps"
        onClick={async () =>
          download(phrase('Problems'), await markedCsv(props))
        }
      >
        {phrase('Download the file with its problems')}
      </button>
      <Grid
        headings={[
          phrase('Row'),
          phrase('Column'),
          phrase('Value'),
          phrase('Problem'),
        ]}
        lines={lines.slice(0, shown)}
      />
      {shown < lines.length && (
        <button className="hw-button" onClick={() => setShown(shown * 5)}>
          {phrase('Show more')}
        </button>
      )}
    </>
  )
}
