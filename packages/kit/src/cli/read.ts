import fs from 'node:fs'

import { toWire } from '../rules/values'
import { columnsOf, matchColumns } from '../sheet/columns'
import { checkSize } from '../sheet/decode'
import { FileError } from '../sheet/limits'
import { parseSheet, type Sheet } from '../sheet/parse'
import { wordQuestion, type Answers, type Question } from '../sheet/questions'
import { placeOf, readingOf } from '../sheet/read'

import { findApp, typedPath } from './app'
import { command, CommandError } from './command'
import { findSchema } from './schemas'

const ANSWERS = {
  decimal: ['point', 'comma'],
  dates: ['day', 'month'],
  zone: ['local', 'utc'],
  lists: ['split', 'whole'],
}

const flagsFor = (topic: keyof Answers): string =>
  ANSWERS[topic].map((answer) => `--${topic} ${answer}`).join(' or ')

const sheetIn = (
  file: string,
  columns: Parameters<typeof parseSheet>[1]
): Sheet => {
  try {
    checkSize(fs.statSync(file).size)
    return parseSheet(fs.readFileSync(file), columns)
  } catch (error) {
    if (!(error instanceof FileError) && !Object(error).syscall) throw error
    throw new CommandError(Object(error).message)
  }
}

const asked = (question: Question, { rows }: Sheet): string => {
  const row = rows.find(({ cells }) =>
    cells.some((cell) => cell.includes(question.cell))
  )
  return `Row ${row?.number}: ${wordQuestion(question).text} Pass ${flagsFor(question.topic)}.`
}

command({
  help: `
Usage: yarn heartwood read <schema> <file> [options]

Prints the rows of a CSV file as a JSON array, as the schema parses them. If any
is bad, it prints the errors instead, and fails. It needs no database, so it
checks no unique key and no relation.

  --match <heading=field>  Match a column that is not found by its name. An empty field leaves it out

For what the file leaves open:
  --decimal point|comma    The decimal mark in 1.200 or 1,200
  --dates day|month        What comes first in 03/04/2031
  --zone local|utc         The time zone of a time without one. Set TZ for another
  --lists split|whole      Whether "a, b" is two entries of a list, or one`,
  args: ['schema', 'file'],
  options: ['decimal', 'dates', 'zone', 'lists'],
  lists: ['match'],

  async run([name, file], { match = [], ...given }) {
    for (const [topic, answer] of Object.entries(given) as [
      keyof Answers,
      string,
    ][]) {
      if (!ANSWERS[topic].includes(answer))
        throw new CommandError(`Pass ${flagsFor(topic)}.`)
    }
    const schema = findSchema(findApp(), name)
    const columns = columnsOf(schema)
    const sheet = sheetIn(typedPath(file), columns)
    const { header } = sheet

    const paths = matchColumns(header, columns)
    for (const pair of match) {
      const [, heading = '', path] = /^(.*)=(.*)$/s.exec(pair) ?? []
      if (
        !header.includes(heading) ||
        (path && !columns.some((each) => each.path === path))
      ) {
        throw new CommandError(
          `--match ${pair} must be a heading (${header.join(', ')}), "=" and a field (${columns.map((each) => each.path).join(', ')}).`
        )
      }
      paths[header.lastIndexOf(heading)] = path
    }
    for (const note of sheet.notes) console.error(note)
    for (const heading of header.filter((each, index) => each && !paths[index]))
      console.error(
        `The column ${JSON.stringify(heading)} matches no field, and is left out`
      )

    const { open, mismatches, readRow } = readingOf(sheet, schema, {
      paths,
      answers: given as Answers,
    })
    const unsettled = [
      ...mismatches,
      ...open.map((question) => asked(question, sheet)),
    ]
    if (unsettled.length > 0) throw new CommandError(unsettled.join('\n'))

    const rows = await Promise.all(sheet.rows.map(readRow))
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
