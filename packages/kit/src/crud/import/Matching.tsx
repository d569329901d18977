import { useId, useMemo, useState } from 'react'

import { useLanguage } from '../../form/useLanguage'
import { isBlank } from '../../rules'
import { phrase } from '../../rules/language'
import { columnsOf, matchColumns } from '../../sheet/columns'
import type { Sheet } from '../../sheet/parse'
import { wordQuestion, type Answers } from '../../sheet/questions'
import { readingOf } from '../../sheet/read'

import { shortened } from './Grid'
import { Outcome, type Imported } from './Outcome'

/** A sheet's columns beside their fields, what it leaves open, and then its check. */
export const Matching = ({
  model,
  sheet,
}: {
  model: Imported
  sheet: Sheet
}) => {
  const id = useId()
  const { schema } = model
  const columns = columnsOf(schema)
  const [paths, setPaths] = useState(() => matchColumns(sheet.header, columns))
  const [answers, setAnswers] = useState<Answers>({})
  const language = useLanguage()
  const { questions, open, mismatches, readRow } = useMemo(
    () => readingOf(sheet, schema, { paths, answers }),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- its messages are in the language
    [sheet, schema, paths, answers, language]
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
          value={paths[index]}
          onChange={({ target }) =>
            setPaths(
              paths.map((path, at) => (at === index ? target.value : path))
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
  const leftOut = sheet.header.filter(
    (heading, index) => heading && !paths[index]
  )

  return (
    <>
      <h2>{phrase('Match the columns to fields')}</h2>
      <div className="hw-columns">{sheet.header.map(select)}</div>
      {[
        ...sheet.notes,
        ...(leftOut.length > 0
          ? [
              phrase('Not imported: {names}', {
                names: leftOut.map(shortened).join(', '),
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
      {questions.map(({ topic, cell }) => {
        const question = wordQuestion({ topic, cell: shortened(cell) })
        return (
          <fieldset key={topic} className="hw-field hw-question">
            <legend>{question.text}</legend>
            {Object.entries(question.answers).map(([value, label]) => (
              <label key={value} className="hw-choice">
                <input
                  type="radio"
                  name={`${id}-${topic}`}
                  checked={answers[topic] === value}
                  onChange={() => setAnswers({ ...answers, [topic]: value })}
                />
                {label}
              </label>
            ))}
          </fieldset>
        )
      })}
      {mismatches.length + open.length === 0 && (
        <Outcome {...{ model, sheet, paths, readRow }} />
      )}
    </>
  )
}
