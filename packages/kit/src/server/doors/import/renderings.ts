// A cell that a spreadsheet has made of the stored value, such as 2134 of 02134, is no edit.

import set from 'lodash/set.js'

import { fieldInfo, schemaAt } from '../../../rules'
import { isRecord } from '../../../rules/blank'
import { encoded, toWire, valueAt } from '../../../rules/values'
import { NO_VALUE } from '../../../sheet/columnReader'
import { looksShortened } from '../../../sheet/numbers'
import { AS_SHOWN, type Preview } from '../../../sheet/preview'
import { isNumeric } from '../../../sheet/reader'
import { isRenderingOf, isShortFor } from '../../../sheet/renderings'
import type { ModelSpec } from '../../models/modelSpec'
import type { RelatedRow } from '../../reads/related'

import type { Line } from './line'

const LONGEST_CELL = 100

/** By path, the cells that the page has marked. A row from any other client has none, and means what it says. */
export const cellsOf = ({ input }: Line): Record<string, string> => {
  const cells = input[AS_SHOWN]
  return Object.fromEntries(
    Object.entries(isRecord(cells) ? cells : {}).filter(
      (entry): entry is [string, string] =>
        typeof entry[1] === 'string' && entry[1].length <= LONGEST_CELL
    )
  )
}

/** What an export has in a column, if that is one value. */
const exported = (spec: ModelSpec, { shown }: Line, path: string): unknown => {
  const isName = spec.links.some(({ name }) => name === path)
  const rule = schemaAt(spec.schema, path)
  if (!isName && !rule) return undefined
  const [only, another] = [
    toWire(encoded(valueAt(shown, path), rule)) ?? [],
  ].flat()
  if (another !== undefined) return undefined
  return isName ? (only as RelatedRow | undefined)?.label : only
}

/** Puts the stored values back into the lines, and gives what the preview is to say of that. */
export const restoreRenderings = (
  spec: ModelSpec,
  lines: Line[]
): Required<Pick<Preview, 'renderings' | 'questions'>> => {
  const restored = new Map<string, { cell: string; stored: string }>()
  const questions = new Map<string, Preview['questions'][number]>()

  for (const line of lines) {
    for (const [path, cell] of Object.entries(cellsOf(line))) {
      const [given, own] = [
        valueAt(line.input, path),
        exported(spec, line, path),
      ]
      const rule = schemaAt(spec.schema, path)
      const stored =
        typeof own === 'string' || typeof own === 'number' ? String(own) : ''
      if (given === undefined || stored === String(given)) continue

      const isRendering =
        rule && isNumeric(rule)
          ? isShortFor(stored, cell, Number(given))
          : stored && isRenderingOf(stored, cell)
      if (isRendering) {
        set(line.input, path, Array.isArray(given) ? [own] : own)
        if (!restored.has(path)) restored.set(path, { cell, stored })
      } else if (questions.has(path)) {
        continue
      } else if (NO_VALUE.test(cell)) {
        questions.set(path, { field: path, cell, topic: 'nulls' })
      } else if (looksShortened(cell)) {
        // A float loses nothing by its exponent, and a whole number's rule refuses one.
        if (!rule || !isNumeric(rule) || fieldInfo(rule).kind === 'decimal')
          questions.set(path, { field: path, cell, topic: 'exponents' })
      }
    }
  }
  return {
    renderings: [...restored].map(([field, rest]) => ({ field, ...rest })),
    questions: [...questions.values()],
  }
}
