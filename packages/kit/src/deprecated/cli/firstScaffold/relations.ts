import type { Names } from '../../../cli/scaffold/names'
import {
  belongsTo,
  lowerFirst,
  targetOf,
  upperFirst,
  type Datamodel,
  type Model,
} from '../../../datamodel'
import { CommandError } from '../../../shell/command'

import { fieldsOf, titleOf, type Field } from './fields'

/** A belongs-to relation, which the form offers as a picker. */
export interface Relation {
  /** `author`, and `Author` for use inside other names. */
  name: string
  Name: string
  /** This model's column. */
  foreignKey: Field
  target: Model
  /** The target's property on `db`, the column referred to, and the one that names a row. */
  table: string
  key: Field
  title: Field
  /** The GraphQL type and query for the picker's options. */
  Option: string
  query: string
}

export const relationsOf = (
  model: Model,
  {
    datamodel,
    names,
    fields,
  }: { datamodel: Datamodel; names: Names; fields: Field[] }
): Relation[] =>
  belongsTo(model).map((column) => {
    const target = targetOf(column, datamodel)
    const targetFields = fieldsOf(target, datamodel)
    const foreignKey = fields.find(
      ({ name }) => name === column.relationFromFields?.[0]
    )
    const key = targetFields.find(
      ({ name }) => name === column.relationToFields?.[0]
    )

    if (
      column.relationFromFields?.length !== 1 ||
      !foreignKey ||
      !key ||
      !['Int', 'String'].includes(key.column.type)
    ) {
      throw new CommandError(
        `${model.name}.${column.name}: a relation must go through one Int or String column.`
      )
    }

    const Name = upperFirst(column.name)
    return {
      name: column.name,
      Name,
      foreignKey,
      target,
      table: lowerFirst(target.name),
      key,
      title: titleOf(targetFields) ?? key,
      Option: `${names.Name}${Name}Option`,
      query: `${names.one}${Name}Options`,
    }
  })
