import { namesFor } from '../../../cli/scaffold/names'
import { isSecret } from '../../../cli/scaffold/plan/sensitivity'
import { findModel } from '../../../cli/scaffold/settings'
import {
  enumValues,
  lowerFirst,
  needsValue,
  type Datamodel,
  type Model,
} from '../../../datamodel'
import { propertiesOf } from '../../../rules/unknown'
import { CommandError } from '../../../shell/command'

import { fieldsOf, titleOf, type Field } from './fields'
import { relationsOf } from './relations'
import { samplesFor } from './samples'

const refuseColumns = (model: Model, fields: Field[]): void => {
  for (const column of model.fields) {
    const refuse = (reason: string): never => {
      throw new CommandError(`${model.name}.${column.name}: ${reason}`)
    }
    const { name } = column
    if (column.kind === 'object') continue
    if (needsValue(column) && !fields.some((field) => field.name === name)) {
      refuse(`no form control edits ${column.type}. Make the column optional.`)
    }
    if (isSecret(column)) {
      refuse(
        'this looks like a secret, and the pages would show it. Write this model by hand.'
      )
    }
    // The forms, Apollo's cache and the mutations each give these a meaning.
    if (
      name === 'root' ||
      name in Object.prototype ||
      (name === 'id' && !column.isId) ||
      (name === 'input' && column.isId)
    ) {
      refuse('this name is reserved. Rename the field and add @map.')
    }
  }
}

const orderBy = (key: Field, fields: Field[]): string => {
  const counts = propertiesOf(key.column.default).name === 'autoincrement'
  const created = fields.find(
    ({ column }) => propertiesOf(column.default).name === 'now'
  )
  return created && !counts
    ? `[{ ${created.name}: 'desc' }, { ${key.name}: 'desc' }]`
    : `{ ${key.name}: 'desc' }`
}

/** All that the templates need to know. Throws if the model cannot be scaffolded. */
export const planFor = (
  datamodel: Datamodel,
  { name, plural }: { name: string; plural?: string }
) => {
  const model = findModel(datamodel, name)
  const names = namesFor(model.name, plural)
  if (names.Name !== model.name) {
    throw new CommandError(
      `The first release's templates need a name in PascalCase that is not reserved, unlike ${model.name}.`
    )
  }
  const fields = fieldsOf(model, datamodel)
  const editable = fields.filter((field) => field.editable)
  const key = fields.find(({ column }) => column.isId)

  if (!key || !['Int', 'String'].includes(key.column.type)) {
    throw new CommandError(
      `${model.name} needs one Int or String @id column, to give each row an address.`
    )
  }
  if (editable.length === 0) {
    throw new CommandError(`${model.name} has no column for a form to edit.`)
  }
  refuseColumns(model, fields)

  const relations = relationsOf(model, { datamodel, names, fields })
  const relationOf = (field: Field) =>
    relations.find(({ foreignKey }) => foreignKey === field)
  const title = titleOf(fields) ?? key
  const enums = fields
    .filter(({ column }) => column.kind === 'enum')
    .map(({ column }) => column.type)
  const uniques = [
    ...editable
      .filter(({ column }) => column.isUnique || column.isId)
      .map(({ name }) => [name]),
    ...model.uniqueFields,
  ]

  return {
    ...names,
    names,
    table: lowerFirst(model.name),
    key,
    title,
    fields,
    editable,
    relations,
    relationOf,
    enums: [...new Set(enums)].map((name) => ({
      name,
      values: enumValues(datamodel, name),
    })),
    searched: fields
      .filter((field) => field.searchable)
      .slice(0, 4)
      .map((field) => field.name),
    listed: [
      title,
      ...editable.filter((field) => field !== title && !field.long),
    ].slice(0, 4),
    orderBy: orderBy(key, fields),
    /** A unique key that the scenario's rows fill in, for the duplicate test. */
    unique: uniques.find((columns) =>
      columns.every((name) =>
        editable.some(
          (field) =>
            field.name === name &&
            (field.column.isRequired || !relationOf(field))
        )
      )
    ),
    /** The columns that the database knows by another name. */
    renamed: editable.filter(({ column }) => column.dbName),
    leftOut: model.fields
      .filter(
        (column) =>
          ![...fields, ...relations].some(({ name }) => name === column.name)
      )
      .map((column) => column.name),
    samples: samplesFor(model, { datamodel, fields, relations }),

    /** Source text for: a field's GraphQL selection, a row's address, and a value on a page. */
    select: (field: Field): string => {
      const relation = relationOf(field)
      return relation
        ? `${relation.name} { ${relation.title.name} }`
        : field.name
    },
    address: (id: string): string =>
      key.editable && key.graphql === 'String'
        ? `{ id: encodeURIComponent(${id}) }`
        : id === 'id'
          ? '{ id }'
          : `{ id: ${id} }`,
    show: (field: Field, row: string): string => {
      const relation = relationOf(field)
      if (relation) return `${row}.${relation.name}?.${relation.title.name}`
      return field.format
        ? `${field.format}(${row}.${field.name})`
        : `${row}.${field.name}`
    },
  }
}

export type Plan = ReturnType<typeof planFor>
