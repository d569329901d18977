import { fieldInfo, schemaAt, shapesOf, type FieldInfo } from '../rules'
import { englishInfo } from '../rules/fieldInfo'
import type { Schema } from '../rules/internals'
import { tagKeyOf } from '../rules/layers'
import { mapFields } from '../rules/values'

import { splitZone } from './zones'

/** A field as one column of a sheet. A group has one for each of its fields. */
export interface Column extends FieldInfo {
  path: string
  rule: Schema
  /** What a heading may call it, the surest first. */
  names: string[]
  /** For a relation's key: the column that gives the related row by name instead. */
  namedIn?: string
}

/** Text without what does not tell two names apart: case, accents, spaces and signs. */
export const simplified = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')

/** A group or a list as a cell has it: without files, and without what a query adds to the schema's fields. */
export const sheetFieldsOf = (value: unknown, schema: Schema): unknown =>
  mapFields(value, schema, (part, { rule }) =>
    rule && fieldInfo(rule).kind !== 'file' ? part : undefined
  )

// Deeper than this, and in a schema that holds itself, a cell holds JSON.
const MAX_DEPTH = 3

export const columnsOf = (schema: Schema, above: Column[] = []): Column[] => {
  const shapes = shapesOf(schema)
  const parent = above.at(-1)

  return [...new Set(shapes.flatMap(Object.keys))].flatMap((key) => {
    const rule = schemaAt(schema, key) as Schema
    const info = fieldInfo(rule, key)
    if (info.kind === 'file') return []
    const path = parent ? `${parent.path}.${key}` : key
    const isParentsTag = parent && key === tagKeyOf(schema)
    const label =
      parent && !isParentsTag ? `${parent.label}: ${info.label}` : info.label
    const column: Column = {
      ...info,
      ...{ path, rule, label },
      required:
        info.required &&
        (parent?.required ?? true) &&
        shapes.every((shape) => key in shape),
      names: [path, label, info.label, englishInfo(rule, key).label, key].map(
        simplified
      ),
    }
    return shapesOf(rule).length > 0 && above.length < MAX_DEPTH
      ? columnsOf(rule, [...above, column])
      : column
  })
}

/** For each heading, the path of its field, or "" where it has none, could have two, or another names it better. */
export const matchColumns = (header: string[], columns: Column[]): string[] => {
  const matches = header.map((heading) => {
    const name = simplified(splitZone(heading)[0])
    const ranks = columns.map(({ names }) => (name ? names.indexOf(name) : -1))
    const rank = Math.min(...ranks.filter((each) => each >= 0))
    const found = columns.filter((_column, index) => ranks[index] === rank)
    return { rank, path: found.length === 1 ? found[0].path : '' }
  })
  // An export has a relation's key under its path, and its name under its label.
  const isExported = (path: string): boolean =>
    matches.some((each) => each.path === path && each.rank === 0) &&
    /(Id|Key)s?$/i.test(path)
  return matches.map(({ rank, path }) =>
    rank > 0 && isExported(path) ? '' : path
  )
}
