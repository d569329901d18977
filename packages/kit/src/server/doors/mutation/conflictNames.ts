// A conflict quotes related rows by name, since a key tells a person nothing.

import { schemaAt, type FieldIssue } from '../../../rules'
import { conflictMessage } from '../../../rules/conflictMessage'
import type { ModelSpec } from '../../models/modelSpec'
import type { Row } from '../../prisma/table'
import type { RelatedRow } from '../../reads/related'

/** For a row as the graph has it: the words for each key in its fields, by dotted path. */
const namesIn = (spec: ModelSpec, shown: Row): [string, string][] => [
  ...spec.links.map(({ input, name }): [string, string] => [
    input,
    ([shown[name] ?? []].flat() as RelatedRow[])
      .map(({ label }) => label)
      .join(', '),
  ]),
  ...spec.inlines.flatMap((inline) =>
    ((shown[inline.column.name] ?? []) as Row[]).flatMap((child, index) =>
      [[inline.key, ''], ...namesIn(inline, child)].map(
        ([path, words]): [string, string] => [
          `${inline.column.name}.${index}.${path}`,
          words,
        ]
      )
    )
  ),
]

export const withNames = (
  issue: FieldIssue,
  { spec, shown }: { spec: ModelSpec; shown?: Row }
): FieldIssue => {
  const { field, code, current } = issue
  if (code !== 'conflict' || !shown) return issue
  const own = namesIn(spec, shown).filter(
    ([path]) => path.split('.')[0] === field
  )
  if (own.length === 0) return issue

  const names = Object.fromEntries(own)
  const rule = schemaAt(spec.schema, field)
  const message = conflictMessage(rule, current, { names, path: field })
  return { ...issue, names, message }
}
