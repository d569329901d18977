// Other models' rows by name, as far as their own rules show them to the caller.

import difference from 'lodash/difference.js'

import { columnOf, keyColumnsOf, type Column } from '../../datamodel'
import { phrase } from '../../rules/language'
import { showing } from '../access/columns'
import { conditionFor, peopleIn, teamsOf } from '../access/compile'
import {
  allOf,
  anyOf,
  through,
  toWhere,
  type Condition,
} from '../access/conditions'
import { keepingNames } from '../access/formerMembers'
import { keysMatching, tableOf } from '../access/scope'
import type { Context } from '../models/context'
import { relationOf, type Named } from '../models/modelSpec'
import { keyBehind, keyIn, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

import type { Related, RelatedRow } from './related'

/** Colleagues know each other's addresses. Anyone else is told apart by their key. */
const emailsOf = async (
  context: Context,
  named: Named,
  values: string[]
): Promise<Map<string, string>> => {
  const colleagues = context.policy.teams
    .filter(({ login }) => login === named.model && columnOf(login, 'email'))
    .map((team) => peopleIn(context, team, teamsOf(context, team, true)))
  const condition = allOf(
    anyOf(...colleagues),
    showing(context, named.model, ['email']) === true
  )
  const rows = condition
    ? await pickable(context, { ...named, label: ['email'] }, condition).among(
        values
      )
    : []
  return new Map(rows.map(({ value, label }) => [value, label]))
}

const rowsWhere = (
  context: Context,
  named: Named,
  condition: Condition
): Related => {
  const { model, label: parts, key } = named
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
      if (!policy.isPresent(model, row))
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
    where: () => toWhere(model, condition),
    tellApart: (values) => emailsOf(context, named, values),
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

/** The rows that the caller may pick and that meet `condition`, for a picker or a list of children. */
export const pickable = (
  context: Context,
  named: Named,
  condition: Condition = true
): Related =>
  rowsWhere(
    context,
    named,
    allOf(conditionFor(context, named.model, 'pick'), condition)
  )

/** Of these keys, which the caller may not pick, the people who have left their names behind `column`. */
export const formerMembers = async (
  context: Context,
  { column, ...named }: Named & { column?: Column },
  values: string[]
): Promise<RelatedRow[]> => {
  if (!column || values.length === 0) return []
  const back = context.policy.back(column)
  const theirWork = allOf(
    keepingNames(context, column),
    conditionFor(context, context.policy.target(back), 'read')
  )
  const rows = theirWork
    ? await rowsWhere(context, named, through(back, theirWork)).among(values)
    : []
  return rows.map(({ value, label: name }) => ({
    value,
    label: phrase('{name} (former member)', { name }),
    address: '',
  }))
}

/** Gives the name for each of these keys. One that is absent and one that may not be seen look the same. */
export const namesOf = async (
  context: Context,
  named: Named & { column?: Column },
  values: string[]
): Promise<(value: string) => RelatedRow> => {
  const rows = await pickable({ ...context, seesDeleted: true }, named).among(
    values
  )
  const others = difference(
    values,
    rows.map(({ value }) => value)
  )
  rows.push(...(await formerMembers(context, named, others)))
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
    column: relation,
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
