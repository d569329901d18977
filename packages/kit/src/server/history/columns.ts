// What a history holds of each column, and what it shows.

import type { Column, Model } from '../../datamodel'
import { isSecret } from '../../datamodel/secrets'
import { fieldInfo, schemaAt } from '../../rules'
import { isPlainObject } from '../../rules/values'
import { grantsIn } from '../access/rule'
import type { Context } from '../models/context'
import { declaredOf, numberingOf } from '../models/declared'
import { perModel } from '../models/definitions'
import { serviceOf } from '../models/service'

const holdsSecret = (json: unknown): boolean =>
  (Array.isArray(json) || isPlainObject(json)) &&
  Object.entries(json).some(
    ([name, part]) =>
      holdsSecret(part) ||
      (typeof part === 'string' &&
        isSecret({ name, type: 'String', kind: 'scalar' }))
  )

export const columnsInHistory = perModel((context: Context, model: Model) => {
  const { spec, options } = serviceOf(context, model)
  const declared = declaredOf(context, model)
  const rules = context.policy.columnRulesOf(model)
  const all = model.fields.filter(({ kind }) => kind !== 'object')
  const namesOf = (test: (column: Column) => unknown): string[] =>
    all.filter(test).map(({ name }) => name)

  const files = namesOf(({ type }) => type === 'Bytes')
  const secrets = namesOf((column) => {
    const rule = schemaAt(spec.schema, column.name)
    const readers = rules[column.name]?.read
    return (
      isSecret(column) ||
      (rule && fieldInfo(rule).kind === 'password') ||
      (readers && grantsIn(readers).length === 0)
    )
  })
  // Any other column is one that the app's pages leave out too.
  const shown = new Set([
    ...namesOf(({ name }) => schemaAt(spec.schema, name)),
    ...Object.keys({ ...options.outputs, ...declared.computed }),
    ...[declared.states?.field ?? []].flat(),
    ...numberingOf(declared).map(({ column }) => column),
    ...Object.values(declared.states?.transitions ?? {}).flatMap(({ input }) =>
      namesOf(({ name }) => input && schemaAt(input, name))
    ),
    ...spec.files.flatMap(({ columns }) => columns.name ?? []),
    ...spec.links.flatMap(({ column }) =>
      column.isList ? column.name : (column.relationFromFields ?? [])
    ),
  ])

  return {
    all,
    files,
    secrets,
    shown,
    closed: namesOf(({ name }) => !shown.has(name) || rules[name]?.read),
    /** They follow from other changes, so an undo neither compares nor sets them. */
    derived: namesOf(
      ({ name, isUpdatedAt }) => isUpdatedAt || declared.computed?.[name]
    ),
    isWithheld: ({ name, type }: Column, value: unknown): boolean =>
      value !== null &&
      (type === 'Bytes' ||
        secrets.includes(name) ||
        (type === 'Json' && holdsSecret(value))),
  }
})
