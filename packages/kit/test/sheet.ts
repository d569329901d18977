import { toWire } from '../src/rules/values'
import { columnsOf, matchColumns } from '../src/sheet/columns'
import { parseSheet } from '../src/sheet/parse'
import { readingOf } from '../src/sheet/read'

/** A file's parsed rows; or else the topics that it leaves open, or its problems. */
export const readFile = async (schema, file, answers = {}) => {
  const columns = columnsOf(schema)
  const found = await parseSheet(Buffer.from(file), columns, answers)
  if (found.headless && !answers.header) return { asks: ['header'] }
  const sheet = answers.header === 'no' ? found.headless : found
  const paths = answers.paths ?? matchColumns(sheet.header, columns)
  const { open, mismatches, readRow, ...reading } = readingOf(sheet, schema, {
    paths,
    answers,
  })
  if (mismatches.length > 0) return { mismatches }
  if (open.length > 0) return { asks: open.map(({ topic }) => topic) }

  const rows = await Promise.all(reading.rows.map(readRow))
  const problems = rows.flatMap(({ number, problems }) =>
    problems.map(({ message }) => `${number}: ${message}`)
  )
  return problems.length > 0
    ? { problems }
    : rows.map(({ data }) => toWire(data))
}
