// Which stored row each row of an import stands for.

import chunk from 'lodash/chunk.js'
import groupBy from 'lodash/groupBy.js'

import { keyColumnsOf, uniqueKeysOf } from '../../../datamodel'
import { isBlank, readable, schemaAt } from '../../../rules'
import { oneOfMessage } from '../../../rules/humanMessages'
import { phrase } from '../../../rules/language'
import { tryParse } from '../../../rules/tryParse'
import { VERSION } from '../../../sheet/preview'
import { tableOf } from '../../access/scope'
import { ZodValidationError } from '../../errors'
import { addressOf, readKey, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { BATCH } from '../../writes/bulk'
import { isInput } from '../modelSpec'
import type { Service } from '../service'

import type { Line } from './line'
import { load, MOST_FOUND } from './load'
import { restoreKeys } from './renderedKeys'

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
  const seen = new Set<string>()
  if (columns.length === 1)
    await restoreKeys(service, lines, { match, column: columns[0] })

  for (const batch of chunk(lines, BATCH)) {
    const keys = batch.map(keyOf)
    const rows = await load(
      service,
      keys.filter((key) => key !== undefined)
    )
    const found = groupBy(
      rows,
      ({ stored }) => `=${addressOf(...columns.map((name) => stored[name]))}`
    )

    for (const [place, line] of batch.entries()) {
      const fail = (message: string, code: string) =>
        line.fail({ field: match, message, code })
      const text = `=${textOfKey(keys[place] ?? {})}`
      const [row, another] = (keys[place] && found[text]) || []
      // A new row has no key that the database makes, and is from no export.
      const wasStored =
        !isBlank(line.input[match]) && (!rule || !isBlank(line.input[VERSION]))

      if (another || rows.length >= MOST_FOUND)
        fail(phrase('Several records have this value'), 'not_unique')
      else if (row && seen.has(text))
        fail(phrase('An earlier row has the same value'), 'not_unique')
      else if (row) Object.assign(line, row)
      else if (wasStored)
        fail(
          phrase('This row was not found. It may have been removed'),
          'missing_relation'
        )
      if (row) seen.add(text)
    }
  }
}
