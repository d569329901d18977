import fs from 'node:fs'

import { thrown } from '../rules/unknown'
import { toWire } from '../rules/values'
import { columnsOf, matchColumns, type Column } from '../sheet/columns'
import { checkSize, NotUnicode } from '../sheet/decode'
import { FileError } from '../sheet/limits'
import { parseSheet, type Sheet } from '../sheet/parse'
import {
  TOPICS,
  wordQuestion,
  type Answers,
  type Question,
  type Topic,
} from '../sheet/questions'
import { headerQuestion, placeOf, readingOf } from '../sheet/read'
import { command, CommandError } from '../shell/command'

import { findApp, typedPath } from './app'
import { findSchema } from './schemas'

const FLAGS = (Object.keys(TOPICS) as Topic[]).filter(
  (each) => each !== 'names' && each !== 'renderings'
)

const sheetIn = async (
  file: string,
  columns: Column[],
  choices: { sheet?: string; encoding?: string }
): Promise<Sheet> => {
  try {
    checkSize(fs.statSync(file).size)
    return await parseSheet(fs.readFileSync(file), columns, choices)
  } catch (error) {
    if (error instanceof NotUnicode) {
      const flags = Object.entries(error.samples).map(
        ([name, words]) => `  --encoding ${name}: ${JSON.stringify(words)}`
      )
      throw new CommandError([error.message, ...flags].join('\n'))
    }
    if (!(error instanceof FileError) && !thrown(error).syscall) throw error
    throw new CommandError(thrown(error).message)
  }
}

const asked = (question: Question, { rows }: Sheet): string => {
  const row = rows.find(
    ({ cells, typed }) =>
      cells.some((cell) => cell.includes(question.cell)) ||
      typed?.some((cell) => [cell?.number, cell?.date].includes(question.cell))
  )
  const { text, answers } = wordQuestion(question)
  const flags = Object.entries(answers).map(
    ([answer, label]) => `--${question.topic} ${answer} (${label})`
  )
  return `${row ? `Row ${row.number}: ` : ''}${text.replace(/(?<!\?)$/, '.')} Pass ${flags.join(' or ')}.`
}

command({
  help: `
Usage: yarn heartwood read <schema> <file> [options]

Prints the rows of a CSV or .xlsx file as a JSON array, as the schema parses
them. If any is bad, it prints the errors instead, and fails. It needs no
database, so it checks no unique key and no relation.

  --match <heading=field>  Match a column, by its heading or its number. An empty field leaves it out
  --sheet <name>           A workbook's sheet, in place of the first
  --encoding <name>        For a CSV file that is not Unicode, such as windows-1250

Where the file leaves something open, it fails and names the flag to pass:
${FLAGS.map((topic) => `  --${topic} ${TOPICS[topic].join('|')}`).join('\n')}
"local" is this machine's time zone. Set TZ for another.`,
  args: ['schema', 'file'],
  options: [...FLAGS, 'sheet', 'encoding'],
  lists: ['match'],

  async run([name, file], { match = [], sheet: wanted, encoding, ...given }) {
    const answers: Answers = given
    for (const topic of FLAGS) {
      const allowed: readonly unknown[] = TOPICS[topic]
      if (answers[topic] !== undefined && !allowed.includes(answers[topic]))
        throw new CommandError(
          `--${topic} must be one of: ${allowed.join(', ')}.`
        )
    }
    const schema = findSchema(findApp(), name)
    const columns = columnsOf(schema)
    const found = await sheetIn(typedPath(file), columns, {
      sheet: wanted,
      encoding,
    })
    const doubt = headerQuestion(found)
    // To match a column by its heading is to say that there are headings.
    if (doubt && !answers.header && !match.some((pair) => /^\D/.test(pair)))
      throw new CommandError(asked(doubt, found))
    const sheet = (answers.header === 'no' && found.headless) || found
    const header = sheet.header.map(
      (heading, index) => heading || String(index + 1)
    )

    const paths = matchColumns(header, columns)
    for (const pair of match) {
      const [, heading = '', path] = /^(.*)=(.*)$/s.exec(pair) ?? []
      if (
        !header.includes(heading) ||
        (path && !columns.some((each) => each.path === path))
      ) {
        throw new CommandError(
          `--match ${pair} must be a heading or a number (${header.join(', ')}), "=" and a field (${columns.map((each) => each.path).join(', ')}).`
        )
      }
      paths[header.lastIndexOf(heading)] = path
    }
    for (const note of sheet.notes) console.error(note)
    const isFilled = (index: number): boolean =>
      sheet.rows.some(({ cells }) => cells[index])
    for (const heading of header.filter(
      (_each, index) =>
        !paths[index] && (sheet.header[index] || isFilled(index))
    ))
      console.error(
        `The column ${JSON.stringify(heading)} matches no field, and is left out`
      )

    const { open, mismatches, readRow, ...reading } = readingOf(sheet, schema, {
      paths,
      answers,
    })
    const unsettled = [
      ...mismatches,
      ...open.map((question) => asked(question, sheet)),
    ]
    if (unsettled.length > 0) throw new CommandError(unsettled.join('\n'))

    const rows = await Promise.all(reading.rows.map(readRow))
    const errors = rows.flatMap(({ number, problems }) =>
      problems.map((problem) => {
        const heading = header[placeOf(problem, paths)]
        return `Row ${number}${heading ? `, ${heading}` : ''}: ${problem.message}`
      })
    )
    if (errors.length > 0) throw new CommandError(errors.join('\n'))
    console.log(
      JSON.stringify(
        rows.map(({ data }) => toWire(data)),
        null,
        2
      )
    )
  },
})
