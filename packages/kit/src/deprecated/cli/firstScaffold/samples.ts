import {
  belongsTo,
  needsValue,
  targetOf,
  type Datamodel,
  type Model,
} from '../../../datamodel'
import { CommandError } from '../../../shell/command'

import { fieldsOf, type Field } from './fields'
import type { Relation } from './relations'

export const ROWS = ['one', 'two', 'three']

const object = (entries: string[]): string => `{ ${entries.join(', ')} }`

const stored = ({ name, column, sample }: Field, n: number): string =>
  `${name}: ${column.type === 'BigInt' ? `BigInt(${sample(n)})` : sample(n)}`

/** Valid data for the generated tests, as source text. */
export const samplesFor = (
  model: Model,
  {
    datamodel,
    fields,
    relations,
  }: { datamodel: Datamodel; fields: Field[]; relations: Relation[] }
) => {
  let serial = 10

  /** The least that Prisma needs to create a row of a related model. */
  const relatedRow = (target: Model, path: Model[]): string => {
    if (path.includes(target)) {
      throw new CommandError(
        `${target.name} requires a row of its own kind, so no first row could be created. Make that relation optional.`
      )
    }
    const n = serial++
    const parents = belongsTo(target).filter(({ isRequired }) => isRequired)
    const keys = belongsTo(target).flatMap(
      ({ relationFromFields }) => relationFromFields
    )
    const known = fieldsOf(target, datamodel)

    return object([
      ...target.fields
        .filter((column) => needsValue(column) && !keys.includes(column.name))
        .map(({ name }) => {
          const field = known.find((each) => each.name === name)
          return field ? stored(field, n) : `${name}: Buffer.from('${n}')`
        }),
      ...parents.map(
        (column) =>
          `${column.name}: { create: ${relatedRow(targetOf(column, datamodel), [...path, target])} }`
      ),
    ])
  }

  const required = relations.filter(
    ({ foreignKey }) => foreignKey.column.isRequired
  )
  const plain = fields.filter(
    (field) =>
      field.editable &&
      !relations.some(({ foreignKey }) => foreignKey === field)
  )
  const links = (n: number): string[] =>
    required.map(
      ({ foreignKey, table, key }) =>
        `${foreignKey.name}: scenario.${table}.${ROWS[n - 1]}.${key.name}`
    )
  const typed = (n: number): string[] =>
    plain.map(({ name, sample }) => `${name}: ${sample(n)}`)

  return {
    /** Three rows of each model that this one cannot do without. */
    parents: [
      ...new Map(required.map((each) => [each.table, each.target])),
    ].map(([table, target]) => ({
      table,
      Name: target.name,
      rows: ROWS.map(() => relatedRow(target, [model])),
    })),
    /** Scenario row `n`, from 1. */
    row: (n: number): string =>
      object([...plain.map((field) => stored(field, n)), ...links(n)]),
    /** A mutation's input that clashes with no scenario row. */
    input: object([...typed(3), ...links(3)]),
    /** The same for the form, which has no scenario. */
    formValues: object([
      ...typed(3),
      ...required.map(
        ({ foreignKey, key }) => `${foreignKey.name}: ${key.sample(3)}`
      ),
    ]),
    /** A field to change in the update test. */
    changed: plain.find(({ column }) => !column.isId),
  }
}
