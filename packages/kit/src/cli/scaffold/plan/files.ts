import type { Column, Model } from '../../../datamodel'
import { neighboursOf } from '../../../datamodel/files'

import type { ColumnType } from './columnTypes'

export const fileType = (label: string): ColumnType => ({
  rule: `file(${label}, { max: 10_000_000 })`,
  graphql: 'RowFile',
  sample: (n) => ({ name: `${n}.txt`, type: 'text/plain', url: 'files' }),
  long: true,
})

/** What the command says of a file's column. */
export const fileNotice = (
  model: Model,
  column: Column,
  provider?: string
): string => {
  const neighbours = neighboursOf(model, column)
  const filled = Object.values(neighbours)
  const isLast =
    model.fields.filter(({ kind }) => kind !== 'object').at(-1)?.type ===
    'Bytes'
  return [
    `${column.name} is a file of up to 10 MB${filled.length > 0 ? `, which fills ${filled.join(', ')}` : ''}.`,
    !neighbours.name &&
      `Its name is not kept without a String column ${column.name}Name.`,
    provider === 'sqlite' &&
      !isLast &&
      'SQLite reads through a file to reach the columns after it, so make it the last.',
  ]
    .filter(Boolean)
    .join(' ')
}
