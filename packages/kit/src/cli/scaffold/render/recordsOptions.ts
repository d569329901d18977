// What a model's file tells `defineRecords`, as source text.

import type { Field } from '../plan/columns'
import { quote } from '../plan/columnTypes'
import type { Plan } from '../plan/plan'
import type { Link } from '../plan/relations'

import { block } from './block'
import type { Input } from './inputs'

const blockOf = (name: string, entries: string[]): string | false =>
  entries.length > 0 && `${name}: ${block(entries)}`

const related = (links: Link[]): string | false =>
  blockOf(
    'related',
    links.map(({ name, ref, input, column, through, target }) => {
      const label = quote(target.label)
      const path = through
        ? `, through: ${quote([column.name, through.name])}`
        : ''
      const own = ref === name || through ? '' : `relation: ${quote(name)}, `
      if (column.isList)
        return `${ref}: { ${own}label: ${label}, input: ${quote(input)}${path} }`
      return own ? `${ref}: { ${own}label: ${label} }` : `${ref}: ${label}`
    })
  )

const files = (fields: Field[]): string | false =>
  blockOf(
    'files',
    fields.flatMap(({ name, file = {} }) =>
      Object.keys(file).length > 0 ? `${name}: ${quote(file)}` : []
    )
  )

const beforeCreate = (fields: Field[]): string | false => {
  const set = fields.flatMap(({ name, setOnCreate }) =>
    setOnCreate ? `${name}: ${setOnCreate}` : []
  )
  return (
    set.length > 0 &&
    `beforeCreate: (values) => (${block(['...values', ...set])})`
  )
}

export const recordsOptions = (
  plan: Plan,
  inputs: Input[],
  hasOutputs: boolean
): string => {
  const { settings, orderBy, person, people } = plan
  const isInput = ({ name }: Field): boolean =>
    inputs.some((each) => each.name === name)
  const by = person ?? (people && { name: 'email', by: people.by })
  // With it an import updates rows, which it must not where that would get round something.
  const hasUpdate = plan.canImport ? plan.matchBy : plan.canChange

  return block([
    `schema: ${plan.one}Schema`,
    hasUpdate && `updateSchema: update${plan.Name}Schema`,
    plan.isHistoryUsual && 'history: true',
    hasOutputs && `outputs: ${plan.one}Outputs`,
    settings.searched.length > 0 && `search: ${quote(settings.searched)}`,
    quote(orderBy) !== '[{"id":"desc"}]' && `orderBy: ${quote(orderBy)}`,
    by && `person: { input: ${quote(by.name)}, by: ${quote(by.by)} }`,
    files(plan.fields),
    related(plan.links),
    blockOf(
      'children',
      plan.children.map(({ name, target }) => {
        const role =
          name === people?.relation && people.role ? [people.role.name] : []
        return `${name}: ${quote([...target.label, ...role])}`
      })
    ),
    blockOf(
      'inline',
      plan.inlines.map(({ name, links, fields, position }) => {
        const parts = [
          position && `position: ${quote(position)}`,
          files(fields),
          related(links),
          beforeCreate(fields),
        ]
        return `${name}: ${parts.some(Boolean) ? block(parts) : '{}'}`
      })
    ),
    (plan.canCreate || plan.isInvited) &&
      beforeCreate(plan.fields.filter((each) => !isInput(each))),
  ])
}
