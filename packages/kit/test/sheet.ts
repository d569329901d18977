import { toWire } from '../src/rules/values'
import { columnsOf, matchColumns } from '../src/sheet/columns'
import { parseSheet } from '../src/sheet/parse'
import { readingOf } from '../src/sheet/read'

/** A file's parsed rows; or else the topics that it leaves open, or its problems. */
export const readFile = async (schema, file, answers = {}) => {
  const columns = columnsOf(schema)
  const sheet = parseSheet(Buffer.from(file), columns)
  const paths = matchColumns(sheet.header, columns)
  const { open, mismatches, readRow } = readingOf(sheet, schema, {
    paths,
    answers,
  })
  if (mismatches.length > 0) return { mismatches }
  if (open.length > 0) return { asks: open.map(({ topic }) => topic) }

  const rows = await Promise.all(sheet.rows.map(readRow))
  const problems = rows.flatMap(({ number, problems }) =>
    problems.map(({ message }) => `${number}: ${message}`)
  )
  return problems.length > 0
    ? { problems }
    : rows.map(({ data }) => toWire(data))
}
