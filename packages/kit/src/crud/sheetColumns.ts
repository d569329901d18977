// A model's rows as a sheet: the schema's columns, related rows by name, and what an update needs.

import { list, schemaAt, text } from '../rules'
import { isRecord } from '../rules/blank'
import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'
import { columnsOf, simplified, type Column } from '../sheet/columns'
import { VERSION } from '../sheet/preview'

import type { RelatedRow } from './display'
import type { Model } from './model'

type Sheeted = Pick<Model, 'schema' | 'related' | 'matchBy' | 'rowKeys'>

const TEXT = text('Name', { max: 1000, multiline: true })
const TEXTS = list('Names', TEXT, { max: 1000 })

const extra = (path: string, label: string): Column => ({
  ...{ path, label, rule: TEXT, kind: 'text' },
  ...{ required: false, nullable: false, defaultValue: undefined },
  names: [simplified(path)],
})

export const sheetColumnsOf = ({
  schema,
  related = {},
  matchBy,
}: Sheeted): Column[] => [
  ...(matchBy?.includes('id') && !schemaAt(schema, 'id')
    ? [extra('id', phrase('Key'))]
    : []),
  ...columnsOf(schema).flatMap((column): Column[] => {
    const { path, label, kind, names, nullable } = column
    const name = related[path]?.name
    if (!name) return [column]
    return [
      {
        ...extra(name, label),
        nullable,
        names: [simplified(name), ...names.filter((each) => each !== names[0])],
        ...(kind === 'list' && { rule: TEXTS, kind }),
      },
      {
        ...column,
        label: phrase('{label} (key)', { label }),
        names: names.slice(0, 1),
        namedIn: name,
      },
    ]
  }),
  ...(matchBy ? [extra(VERSION, phrase('Version'))] : []),
]

/** A new row gets new inline rows, so theirs go without their keys. */
export const withoutRowKeys = (
  { rowKeys = {} }: Sheeted,
  row: object
): object => ({
  ...row,
  ...Object.fromEntries(
    Object.entries(rowKeys)
      .filter(([name]) => Array.isArray(propertiesOf(row)[name]))
      .map(([name, key]) => [
        name,
        (propertiesOf(row)[name] as unknown[]).map((child) =>
          isRecord(child) ? { ...child, [key]: undefined } : child
        ),
      ])
  ),
})

/** A query's row with each related row as its name. */
export const forSheet = (model: Sheeted, row: object): object => ({
  ...(model.matchBy ? row : withoutRowKeys(model, row)),
  ...Object.fromEntries(
    Object.values(model.related ?? {}).flatMap((relation) => {
      const rows =
        propertiesOf<Record<string, RelatedRow | RelatedRow[]>>(row)[
          relation?.name ?? ''
        ]
      return rows
        ? [
            [
              relation?.name,
              Array.isArray(rows) ? rows.map(({ label }) => label) : rows.label,
            ],
          ]
        : []
    })
  ),
})
