// Other models' rows by name, as far as their own rules show them to the caller.

import { keyColumnsOf, type Column } from '../../../datamodel'
import { phrase } from '../../../rules/language'
import { showing } from '../../access/columns'
import { conditionFor } from '../../access/compile'
import { allOf, toWhere, type Condition } from '../../access/conditions'
import { keysMatching, tableOf } from '../../access/scope'
import type { Related, RelatedRow } from '../../lists/related'
import { keyBehind, keyIn, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import type { Context } from '../context'
import { relationOf, type Named } from '../modelSpec'

/** The rows that the caller may pick and that meet `condition`, for a picker or a list of children. */
export const pickable = (
  context: Context,
  { model, label: parts, key }: Named,
  condition: Condition = true
): Related => {
  const { policy, helpers } = context
  const { pick, softDelete } = policy.ruleOf(model)
  // A name is the same in every row, so it has no column that some row may hide.
  const label = parts.filter((part) => showing(context, model, [part]) === true)
  const borrowed = label
    .filter((part) => part.includes('.'))
    .map((part) => {
      const [name, column] = part.split('.')
      return { part, column, relation: relationOf(model, name) }
    })

  const run = async (rows: Row[], describe: (row: Row) => RelatedRow) => {
    for (const { part, column, relation } of borrowed) {
      const nameOf = await namesBehind(context, {
        rows,
        relation,
        label: [column],
      })
      for (const row of rows) row[part] = nameOf(row)?.label
    }
    // A row that may only be picked has no page to link to.
    const readable =
      pick &&
      (await keysMatching(context, model, {
        keys: rows.map((row) => keyIn(model, row)),
        condition: conditionFor(context, model, 'read'),
      }))
    return rows.map((row) => {
      const { value, label: name, address } = describe(row)
      if (softDelete && row[softDelete])
        return {
          value,
          label: phrase('{name} (deleted)', { name }),
          address: '',
        }
      const isLinked = !readable || readable.has(address)
      return { value, label: name, address: isLinked ? address : '' }
    })
  }

  return helpers.related(tableOf(context, model), {
    label,
    key: [...key],
    address: keyColumnsOf(model),
    where: () =>
      toWhere(model, allOf(conditionFor(context, model, 'pick'), condition)),
    describeAll: {
      columns: [
        ...borrowed.flatMap(
          ({ relation }) => relation.relationFromFields ?? []
        ),
        ...(softDelete ? [softDelete] : []),
      ],
      run,
    },
  })
}

/** Gives the name for each of these keys. One that is absent and one that may not be seen look the same. */
export const namesOf = async (
  context: Context,
  named: Named,
  values: string[]
): Promise<(value: string) => RelatedRow> => {
  const rows = await pickable({ ...context, seesDeleted: true }, named).among(
    values
  )
  const byValue = new Map(rows.map((row) => [row.value, row]))
  return (value) =>
    byValue.get(value) ?? { value, label: phrase('Hidden'), address: '' }
}

/** Gives the name of the row that each of `rows` points to. */
export const namesBehind = async (
  context: Context,
  {
    rows,
    relation,
    label,
  }: {
    rows: Row[]
    relation: Column
    label: string[]
  }
): Promise<(row: Row) => RelatedRow | null> => {
  const valueIn = (row: Row): string | undefined => {
    const key = keyBehind(relation, row)
    return key && textOfKey(key)
  }
  const named = {
    label,
    model: context.policy.target(relation),
    key: relation.relationToFields ?? [],
  }
  const nameOf = await namesOf(
    context,
    named,
    rows.flatMap((row) => valueIn(row) ?? [])
  )
  return (row) => {
    const value = valueIn(row)
    return value === undefined ? null : nameOf(value)
  }
}
