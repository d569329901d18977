// Which stored row each row of an import stands for.

import chunk from 'lodash/chunk.js'
import groupBy from 'lodash/groupBy.js'
import mapValues from 'lodash/mapValues.js'

import { keyColumnsOf, uniqueKeysOf } from '../../../datamodel'
import { isBlank, readable, schemaAt } from '../../../rules'
import { oneOfMessage } from '../../../rules/humanMessages'
import { phrase } from '../../../rules/language'
import { withNoBreakSpaces, withPlainSpaces } from '../../../rules/storedText'
import { tryParse } from '../../../rules/tryParse'
import { tableOf } from '../../access/scope'
import { ZodValidationError } from '../../errors'
import { isInput, type ModelSpec } from '../../models/modelSpec'
import type { Service } from '../../models/service'
import { BATCH } from '../../prisma/bulk'
import { addressOf, readKey, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { versionOfCells } from '../../reads/versions'

import type { Line } from './line'
import { load, MOST_FOUND } from './load'
import { restoreKeys } from './renderedKeys'

const isUntouched = (spec: ModelSpec, line: Line): boolean =>
  line.exported?.version === versionOfCells(spec, line.input) &&
  (line.exported.marks.length === 0 ||
    spec.links.every(
      (link) =>
        line.input[link.name] === undefined || line.hasExportedNames(link)
    ))

/** A row from before text had one kind of space may have the other. */
const withSpellings = (key: Row): Row[] => [
  key,
  mapValues(key, (part) =>
    typeof part === 'string' ? withNoBreakSpaces(part) : part
  ),
]

/** Gives each line its stored row, by `id` or by a unique field. */
export const findMatches = async (
  service: Service,
  lines: Line[],
  match: string
): Promise<void> => {
  const { context, spec } = service
  const { model } = spec
  const unique = uniqueKeysOf(model)
    .flat()
    .filter((name) => isInput(spec, name))
  if (match !== 'id' && !unique.includes(match)) {
    const message = oneOfMessage('Match', [...new Set(['id', ...unique])])
    throw new ZodValidationError([
      { field: 'match', message, code: 'invalid_value' },
    ])
  }
  const rule = schemaAt(spec.schema, match)
  const columns = rule ? [match] : keyColumnsOf(model)
  const keyOf = ({ input: { [match]: given } }: Line): Row | undefined => {
    // As it would be stored: Ada@Example.com is ada@example.com.
    const { data = given } = rule ? tryParse(readable(rule), given) : {}
    return isBlank(data)
      ? undefined
      : readKey(tableOf(context, model), columns, String(data).trim())
  }
  const seen = new Map<string, number>()
  if (columns.length === 1)
    await restoreKeys(service, lines, { match, column: columns[0] })

  for (const batch of chunk(lines, BATCH)) {
    const keys = batch.map(keyOf)
    const rows = await load(
      service,
      keys.flatMap((key) => (key ? withSpellings(key) : []))
    )
    const found = groupBy(
      rows,
      ({ stored }) =>
        `=${withPlainSpaces(addressOf(...columns.map((name) => stored[name])))}`
    )

    for (const [place, line] of batch.entries()) {
      const fail = (message: string, code: string) =>
        line.fail({ field: match, message, code })
      const text = `=${withPlainSpaces(textOfKey(keys[place] ?? {}))}`
      const [row, another] = (keys[place] && found[text]) || []
      // A new row has no key that the database makes, and is from no export.
      const wasStored = !isBlank(line.input[match]) && (!rule || line.exported)

      if (another || rows.length >= MOST_FOUND)
        fail(phrase('Several records have this value'), 'not_unique')
      else if (row && seen.has(text))
        line.fail({
          field: match,
          message: phrase('An earlier row has the same value'),
          code: 'not_unique',
          sameAs: seen.get(text),
        })
      else if (row) Object.assign(line, row)
      else if (wasStored && isUntouched(spec, line)) line.isGone = true
      else if (wasStored)
        fail(
          phrase('This row was not found. It may have been removed'),
          'missing_relation'
        )
      if (row && !seen.has(text)) seen.set(text, line.index)
    }
  }
}
