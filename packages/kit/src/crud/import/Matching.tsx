import { useId, useMemo, useState } from 'react'

import uniqBy from 'lodash/uniqBy.js'

import { useLanguage } from '../../form/useLanguage'
import { isBlank, schemaAt } from '../../rules'
import { phrase } from '../../rules/language'
import { columnsOf } from '../../sheet/columns'
import type { Sheet } from '../../sheet/parse'
import { VERSION } from '../../sheet/preview'
import { keyOf, type Answers, type Question } from '../../sheet/questions'
import { headerQuestion, readingOf } from '../../sheet/read'
import { sheetColumnsOf } from '../sheetColumns'

import { Choice, Questions } from './Choice'
import { shortened } from './Grid'
import { Outcome, type Imported } from './Outcome'
import { ALL_NEW, firstPaths, namedColumns, usualMatch } from './request'

interface Props {
  model: Imported
  sheet: Sheet
}

const Columns = ({ model, sheet }: Props) => {
  const id = useId()
  const { schema, matchBy } = model
  const language = useLanguage()
  const columns = useMemo(
    () => (matchBy ? sheetColumnsOf(model) : columnsOf(schema)),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- their labels are in the language
    [model, language]
  )
  const labelOf = (path: string): string =>
    columns.find((each) => each.path === path)?.label ?? path
  const [chosenPaths, setPaths] = useState(() => firstPaths(sheet, columns))
  // As for a wide export, whose columns need no look.
  const [startsFolded] = useState(
    chosenPaths.length > 8 && chosenPaths.every(Boolean)
  )
  const [answers, setAnswers] = useState<Answers>({ renderings: 'stored' })
  const [asked, setAsked] = useState<Question[]>([])

  const ways = (matchBy ?? []).filter((path) => chosenPaths.includes(path))
  const chosenWay = [...ways, ALL_NEW].find((each) => each === answers.match)
  const way =
    ways.length === 0
      ? ALL_NEW
      : (chosenWay ?? usualMatch(chosenPaths, matchBy ?? []))
  const match = way === ALL_NEW ? undefined : way

  const { paths, names, questions, open, mismatches, ...reading } =
    useMemo(() => {
      const isIdle = (path: string): boolean =>
        path === VERSION
          ? !match
          : path === 'id' && path !== match && !schemaAt(schema, path)
      const paths = chosenPaths.map((path) => (isIdle(path) ? '' : path))
      return {
        paths,
        names: namedColumns(paths, columns, answers),
        ...readingOf(sheet, schema, {
          paths,
          answers,
          columns: matchBy && columns,
          isUpdate: way !== ALL_NEW,
        }),
      }
    }, [sheet, schema, matchBy, columns, chosenPaths, answers, match, way])
  const all = uniqBy(
    [
      ...questions,
      ...asked.filter(({ column }) => paths.includes(column?.path ?? '')),
    ],
    keyOf
  )

  const select = (heading: string, index: number) => {
    const sample = sheet.rows.find(({ cells }) => !isBlank(cells[index]))
    if (!heading && !sample) return null
    return (
      <div key={index} className="hw-field">
        <label htmlFor={`${id}-${index}`}>
          {shortened(heading) || `${phrase('Column')} ${index + 1}`}
        </label>
        <p className="hw-hint">{shortened(sample?.cells[index]) || '—'}</p>
        <select
          id={`${id}-${index}`}
          value={chosenPaths[index]}
          onChange={({ target }) =>
            setPaths(
              chosenPaths.map((path, at) =>
                at === index ? target.value : path
              )
            )
          }
        >
          <option value="">{phrase('Do not import')}</option>
          {columns.map(({ path, label }) => (
            <option key={path} value={path}>
              {label}
            </option>
          ))}
        </select>
      </div>
    )
  }
  const leftOut = sheet.header.flatMap((heading, index) => {
    const isFilled =
      heading || sheet.rows.some(({ cells }) => !isBlank(cells[index]))
    return isFilled && !paths[index] && way
      ? heading || `${phrase('Column')} ${index + 1}`
      : []
  })

  return (
    <>
      <details className="hw-matching" open={!startsFolded}>
        <summary>
          <h2>{phrase('Match the columns to fields')}</h2>
        </summary>
        <div className="hw-columns">{sheet.header.map(select)}</div>
      </details>
      {[
        ...sheet.notes,
        ...(leftOut.length > 0
          ? [
              phrase('Not imported: {names}', {
                names: leftOut.map((name) => shortened(name)).join(', '),
              }),
            ]
          : []),
      ].map((note) => (
        <p key={note} className="hw-note">
          {note}
        </p>
      ))}
      {mismatches.map((message) => (
        <p key={message} role="alert" className="hw-alert">
          {message}
        </p>
      ))}
      {ways.length > 0 && (
        <Choice
          text={phrase('Does the file change records that exist?')}
          answers={{
            ...Object.fromEntries(
              ways.map((path) => [
                path,
                phrase('Yes, find them by {label}', { label: labelOf(path) }),
              ])
            ),
            [ALL_NEW]: phrase('No, every row is new'),
          }}
          chosen={way}
          onChoose={(value) => setAnswers({ ...answers, match: value })}
        />
      )}
      <Questions questions={all} answers={answers} onChange={setAnswers} />
      {way && mismatches.length + open.length === 0 && (
        <Outcome
          {...{
            model,
            sheet,
            columns,
            paths,
            match,
            names,
            answers,
            ...reading,
          }}
          onAsk={(more) =>
            setAsked((known) => uniqBy([...known, ...more], keyOf))
          }
        />
      )}
    </>
  )
}

/** A sheet's columns beside their fields, what it leaves open, and then its check. */
export const Matching = ({ model, sheet }: Props) => {
  const [answers, setAnswers] = useState<Answers>({})
  const doubt = headerQuestion(sheet)
  if (!doubt) return <Columns {...{ model, sheet }} />
  return (
    <>
      <Questions questions={[doubt]} answers={answers} onChange={setAnswers} />
      {answers.header && (
        <Columns
          key={answers.header}
          model={model}
          sheet={(answers.header === 'no' && sheet.headless) || sheet}
        />
      )}
    </>
  )
}
