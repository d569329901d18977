// A related row that an import gives by a unique value, such as an invoice's number or a user's email.

import {
  belongsTo,
  columnOf,
  uniqueKeysOf,
  type Column,
} from '../../../datamodel'
import { isSecret } from '../../../datamodel/secrets'
import { showing } from '../../access/columns'
import { conditionFor } from '../../access/compile'
import { allOf, toWhere, type Condition } from '../../access/conditions'
import { selecting, tableOf } from '../../access/scope'
import type { Context } from '../../models/context'
import type { Link } from '../../models/modelSpec'
import { addressOf, amongKeys, readKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { namesOf } from '../../reads/names'
import type { RelatedRow } from '../../reads/related'

/** The columns that find a row alone, or within its team or parent. A secret finds none. */
const findingColumns = ({ model, key }: Link): string[] => {
  const foreign = belongsTo(model).flatMap(
    (each) => each.relationFromFields ?? []
  )
  return uniqueKeysOf(model)
    .map((names) => names.filter((name) => !foreign.includes(name)))
    .flatMap((names) => (names.length === 1 ? names : []))
    .filter((name) => {
      const column = columnOf(model, name) as Column
      const isKey = key.includes(name)
      return (
        !isKey &&
        !isSecret(column) &&
        ['String', 'Int', 'BigInt'].includes(column.type)
      )
    })
}

/** Gives the rows that meet `condition` and have a text, as typed or in lower case, as a unique value. */
export const byUniqueValue = async (
  context: Context,
  link: Link,
  { texts, condition }: { texts: string[]; condition: Condition }
): Promise<(text: string) => RelatedRow[]> => {
  const { model, key } = link
  const table = tableOf(context, model)
  const spellingsOf = (text: string): string[] => [text, text.toLowerCase()]
  const found = new Map<string, Set<string>>()
  for (const name of findingColumns(link)) {
    const values = texts
      .flatMap(spellingsOf)
      .flatMap<Row>((text) => readKey(table, [name], text) ?? [])
    const open = allOf(
      condition,
      conditionFor(context, model, 'pick'),
      showing(context, model, [name])
    )
    for (const among of amongKeys(values)) {
      const where = toWhere(model, allOf(among, open))
      for (const row of await table.findMany({
        where,
        select: selecting([name, ...key]),
      })) {
        const keys = found.get(String(row[name])) ?? new Set()
        found.set(
          String(row[name]),
          keys.add(addressOf(...key.map((each) => row[each])))
        )
      }
    }
  }
  const nameOf = await namesOf(
    context,
    link,
    [...found.values()].flatMap((keys) => [...keys])
  )
  return (text) =>
    [
      ...(spellingsOf(text)
        .map((each) => found.get(each))
        .find(Boolean) ?? []),
    ].map((value) => nameOf(value))
}
