import { useCallback, useEffect } from 'react'

import { phrase } from '../../rules/language'
import type { Column } from '../../sheet/columns'
import type { Sheet } from '../../sheet/parse'
import type { NamedColumns } from '../../sheet/preview'
import { answerTo, type Answers, type Question } from '../../sheet/questions'
import type { readingOf } from '../../sheet/read'
import type { SheetRow } from '../../sheet/table'
import { navigate } from '../framework'
import { useUndo } from '../history/useUndo'
import { namesOf, type Model } from '../model'
import { withoutRowKeys } from '../sheetColumns'
import { useTeam } from '../useTeam'

import { Changes, ParsedRows } from './Previews'
import { Problems } from './Problems'
import { questionsIn } from './request'
import { useImport } from './useImport'

export type Imported = Pick<
  Model,
  | 'name'
  | 'plural'
  | 'words'
  | 'schema'
  | 'rule'
  | 'importRows'
  | 'undo'
  | 'related'
  | 'matchBy'
  | 'rowKeys'
  | 'options'
  | 'within'
>

interface Props extends Pick<ReturnType<typeof readingOf>, 'rows' | 'readRow'> {
  model: Imported
  sheet: Sheet
  columns: Column[]
  paths: string[]
  match?: string
  names?: NamedColumns
  answers: Answers
  /** Gets the server's questions. */
  onAsk: (questions: Question[]) => void
}

/** The check of a sheet whose columns are settled, and the button that imports it. */
export const Outcome = ({
  model,
  sheet,
  columns,
  paths,
  match,
  names,
  readRow,
  answers,
  onAsk,
  ...props
}: Props) => {
  const { only, chosen } = useTeam(model, { toWrite: true })
  const { phase, rows, repeated, failure, found, preview, save, again } =
    useImport({
      ...{ match, names },
      team: only ?? chosen,
      mutation: model.importRows as NonNullable<Model['importRows']>,
      rows: props.rows,
      readRow: useCallback(
        async (row: SheetRow) => {
          const read = await readRow(row)
          return match || !model.matchBy
            ? read
            : { ...read, input: withoutRowKeys(model, read.input) }
        },
        [readRow, match, model]
      ),
    })
  const { sayDone } = useUndo(model.undo)
  const questions = questionsIn(preview, columns)
  useEffect(() => {
    if (questions.length > 0) onAsk(questions)
    // eslint-disable-next-line react-hooks/exhaustive-deps -- once for each reply
  }, [preview])
  const count = preview ? preview.created + preview.updated : props.rows.length

  if (questions.some((question) => !answerTo(question, answers))) return null
  if (phase !== 'checked') {
    const isCounted = rows.length < count
    const label =
      phase === 'saving'
        ? phrase('Saving…')
        : phrase('Checked {done} of {count} rows', { done: rows.length, count })
    return (
      <p className="hw-progress" role="status">
        {label}
        <progress
          aria-label={label}
          max={count}
          value={isCounted ? rows.length : undefined}
        />
      </p>
    )
  }
  if (rows.some(({ problems }) => problems.length > 0))
    return (
      <Problems
        header={sheet.header}
        // The server knows a relation by its key.
        paths={paths.map(
          (path) =>
            columns.find(({ namedIn }) => namedIn === path)?.path ?? path
        )}
        rows={rows}
        found={found}
      />
    )

  if (repeated) {
    return (
      <>
        <p role="alert" className="hw-note">
          {phrase('You have imported these rows already')}
        </p>
        <button className="hw-button" onClick={again}>
          {phrase('Import them again')}
        </button>
      </>
    )
  }

  const onClick = async (): Promise<void> => {
    const changeIds = await save()
    if (!changeIds) return
    sayDone(phrase('Rows imported: {count}', { count }), changeIds)
    navigate(namesOf(model).list())
  }
  return (
    <>
      {preview ? (
        <Changes {...{ model, paths, rows, preview }} />
      ) : (
        !match && <ParsedRows {...{ model, paths, rows }} />
      )}
      {failure && (
        <p role="alert" className="hw-alert">
          {failure}
        </p>
      )}
      {count > 0 && (preview || !match) && (
        <button className="hw-button hw-primary" onClick={onClick}>
          {phrase(count === 1 ? 'Import {count} row' : 'Import {count} rows', {
            count,
          })}
        </button>
      )}
    </>
  )
}
