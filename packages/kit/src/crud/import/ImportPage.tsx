import '../../form/form.css'

import { useId, useRef, useState } from 'react'

import mapValues from 'lodash/mapValues.js'

import { asNoun, currentLocale } from '../../rules'
import { phrase } from '../../rules/language'
import { columnsOf } from '../../sheet/columns'
import { checkSize, NotUnicode } from '../../sheet/decode'
import {
  FileError,
  MAX_FILE_MEGABYTES,
  MAX_IMPORT_ROWS,
} from '../../sheet/limits'
import type { Sheet } from '../../sheet/parse'
import { IfMayCreate } from '../access'
import { TeamChoice } from '../FilterBar'
import { backFrom, namesOf } from '../model'
import { Page } from '../Page'
import { sheetColumnsOf } from '../sheetColumns'
import { useTeam } from '../useTeam'

import { Choice } from './Choice'
import { ExampleButton } from './ExampleButton'
import { shortened } from './Grid'
import { Matching } from './Matching'
import type { Imported } from './Outcome'

interface Chosen {
  /** Counts the files, so that each starts afresh. */
  turn?: number
  file?: File
  /** In a workbook. */
  tab?: string
  sheet?: Sheet
  error?: string
  /** For a file that is not Unicode: some of its words in each encoding, and the one that is chosen. */
  samples?: Record<string, string>
  encoding?: string
}

type Choices = Pick<Chosen, 'tab' | 'encoding' | 'samples'>

/** The page that imports a CSV file or a workbook of a model's rows. */
export const ImportPage = ({ model }: { model: Imported }) => {
  const id = useId()
  const { Many } = namesOf(model)
  const [{ turn, file, tab, sheet, error, samples, encoding }, setChosen] =
    useState<Chosen>({})
  const team = useTeam(model, { toWrite: true })
  const turns = useRef(0)

  const read = async (
    file: File,
    { tab, encoding }: Choices
  ): Promise<Chosen> => {
    try {
      checkSize(file.size)
      const { parseSheet } = await import('../../sheet/parse')
      const bytes = new Uint8Array(await file.arrayBuffer())
      const columns = model.matchBy
        ? sheetColumnsOf(model)
        : columnsOf(model.schema)
      return {
        sheet: await parseSheet(bytes, columns, { sheet: tab, encoding }),
      }
    } catch (failure) {
      if (failure instanceof NotUnicode) return { samples: failure.samples }
      const isExplained = failure instanceof FileError
      return {
        error: isExplained
          ? failure.message
          : phrase('This could not be loaded'),
      }
    }
  }

  const [tabs, setTabs] = useState<string[]>([])
  const choose = async (file?: File, choices: Choices = {}): Promise<void> => {
    const { tab } = choices
    if (!file) return
    const turn = ++turns.current
    const result = await read(file, choices)
    if (turn !== turns.current) return
    setChosen({
      ...choices,
      ...result,
      turn,
      file,
      tab: tab ?? result.sheet?.name,
    })
    if (!tab) setTabs(result.sheet?.sheets ?? [])
  }

  return (
    <Page
      title={phrase('Import {noun}', { noun: asNoun(Many) })}
      back={backFrom(model)}
      action={<ExampleButton model={model} />}
    >
      <IfMayCreate model={model}>
        {team.hasSeveral && (
          <TeamChoice model={{ ...model, columns: [] }} team={team} />
        )}
        <div className="hw-field">
          <label htmlFor={id}>{phrase('CSV or Excel file')}</label>
          <p id={`${id}-hint`} className="hw-hint">
            {phrase(
              'Up to {count} rows and {size} MB, under a row of headings',
              {
                count: MAX_IMPORT_ROWS.toLocaleString(currentLocale()),
                size: MAX_FILE_MEGABYTES,
              }
            )}
          </p>
          <input
            id={id}
            type="file"
            aria-invalid={Boolean(error)}
            aria-describedby={`${id}-hint ${id}-error`}
            // Or choosing the same file again, now corrected, would be no change.
            onClick={({ currentTarget }) => (currentTarget.value = '')}
            onChange={({ target }) => choose(target.files?.[0])}
          />
          <p id={`${id}-error`} className="hw-error" aria-live="polite">
            {error}
          </p>
        </div>
        {samples && (
          <Choice
            text={phrase(
              'This file is not in Unicode. Which of these reads right?'
            )}
            answers={mapValues(
              samples,
              (words, name) =>
                `${words
                  .split(' ')
                  .map((word) => shortened(word, 20))
                  .join(' ')} (${name})`
            )}
            chosen={encoding}
            onChoose={(encoding) => {
              setChosen({ file, encoding, samples })
              choose(file, { encoding, samples })
            }}
          />
        )}
        {tabs.length > 1 && (
          <div className="hw-field hw-question">
            <label htmlFor={`${id}-tab`}>{phrase('Sheet')}</label>
            <select
              id={`${id}-tab`}
              value={tab}
              onChange={({ target }) => choose(file, { tab: target.value })}
            >
              {tabs.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </div>
        )}
        {sheet && (
          <section key={turn} aria-label={file?.name}>
            <Matching {...{ model, sheet }} />
          </section>
        )}
      </IfMayCreate>
    </Page>
  )
}
