// Prisma's `data` may set any column and relation, and not only a schema's fields.

import pluralize from 'pluralize'
import * as z from 'zod'

import type { Column } from '../../datamodel'
import { humanize, schemaAt, text } from '../../rules'
import { remembered } from '../../rules/remembered'
import { isManyToMany, type Policy } from '../access/policy'

import { specOf, type ModelSpec } from './modelSpec'

export const nounOf = ({ name, isList }: Column): string =>
  humanize(isList ? pluralize.singular(name) : name)

/** The field that holds a many-to-many's keys. */
export const keysFieldOf = ({ links }: ModelSpec, relation: Column): string =>
  links.find(({ column }) => column === relation)?.input ?? relation.name

const widened = <Spec extends ModelSpec>(policy: Policy, spec: Spec): Spec => {
  const { model } = spec
  const relations = model.fields.filter(
    (each) => each.relationFromFields?.length || isManyToMany(policy, each)
  )
  // The schema judges the values. The rules that are added only give labels, as in "Customer was not found".
  const shape = model.fields.map((column) => {
    const name = column.isList ? keysFieldOf(spec, column) : column.name
    const relation = relations.find((each) =>
      each.isList ? each === column : String(each.relationFromFields) === name
    )
    const key = relation && text(nounOf(relation), { max: 1000 })
    const label = key ? (column.isList ? z.array(key) : key) : z.unknown()
    return [name, schemaAt(spec.schema, name) ?? label]
  })
  const related = relations.map((relation) => [
    relation.name,
    {
      label: [],
      input: relation.isList ? keysFieldOf(spec, relation) : undefined,
      isTree: spec.links.find(({ column }) => column === relation)?.isTree,
    },
  ])
  const { schema, links } = specOf(policy, model, {
    schema: z.object(Object.fromEntries(shape)),
    related: Object.fromEntries(related),
  })
  const inlines = spec.inlines.map((inline) => widened(policy, inline))
  links.push(...spec.links.filter(({ through }) => through))
  return { ...spec, schema, links, inlines, person: undefined }
}

const known = remembered((policy: Policy) =>
  remembered((spec: ModelSpec) => widened(policy, spec))
)

/** A model as if each of its columns were an input, and each many-to-many a list of keys. */
export const withEveryColumn = (policy: Policy, spec: ModelSpec): ModelSpec =>
  known(policy)(spec)
