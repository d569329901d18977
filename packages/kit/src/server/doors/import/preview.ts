import { toWire } from '../../../rules/values'
import { sheetFieldsOf } from '../../../sheet/columns'
import type { Preview, PreviewChange } from '../../../sheet/preview'
import type { Service } from '../../models/service'
import { addressOf } from '../../prisma/keys'
import { namesOf } from '../../reads/names'
import { exportedFields } from '../../reads/versions'
import { isGood } from '../../write/change'

import type { Line } from './line'

const SHOWN = { created: 5, updated: 100 }

/** What the first lines would write, with related rows by name. */
export const previewRows = async (
  { context, spec }: Service,
  lines: Line[]
): Promise<Preview['rows']> => {
  const good = lines.filter((line) => line.values && isGood(line))
  const shown = [
    ...good.filter(({ stored }) => stored).slice(0, SHOWN.updated),
    ...good.filter(({ stored }) => !stored).slice(0, SHOWN.created),
  ]
  const rows = shown.map(({ index, stored }) => ({
    index,
    isNew: !stored,
    changes: [] as PreviewChange[],
  }))

  for (const [field, rule] of exportedFields(spec.schema)) {
    const link = spec.links.find(({ input }) => input === field)
    // A key of several columns has been spread over them by now.
    const valueIn = ({ values = {}, input }: Line): unknown =>
      link && !(field in values) ? input[field] : values[field]
    const isWritten = ({ values = {} }: Line): boolean =>
      [field, ...(link?.column.relationFromFields ?? [])].some(
        (name) => values[name] !== undefined
      )
    const keysIn = (value: unknown): string[] =>
      [value ?? []].flat().map((key) => addressOf(key))
    const nameOf =
      link &&
      (await namesOf(
        context,
        link,
        shown.flatMap((line) =>
          [valueIn(line), line.shown?.[field]].flatMap(keysIn)
        )
      ))
    const inWords = (value: unknown): unknown =>
      nameOf
        ? keysIn(value)
            .map((key) => nameOf(key).label)
            .join(', ')
        : (toWire(sheetFieldsOf(value, rule)) ?? null)

    for (const [place, line] of shown.entries()) {
      const parent = link && line.newParents.get(link)
      if (parent || isWritten(line))
        rows[place].changes.push({
          field,
          to: parent ? parent.name : inWords(valueIn(line)),
          from: line.shown && inWords(line.shown[field]),
          isNamed: Boolean(link),
        })
    }
  }
  return rows
}
