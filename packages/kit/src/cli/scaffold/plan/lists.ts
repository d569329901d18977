// What a model's list shows and searches, and where it stands in the navigation.

import type { Model } from '../../../datamodel'
import { grantsOf } from '../../../server/access/rule'
import { wordsOf } from '../names'
import type { AppModels } from '../settings'

import type { Field } from './columns'
import type { Link } from './relations'

const MOST_COLUMNS = 7
const MOST_RELATIONS = 3
const MOST_SEARCHED = 4

/** Text for a machine, which tells a person nothing in a cell. */
const isTechnical = ({ name, column }: Field): boolean =>
  column.type === 'String' &&
  /\b(url|uri|image|avatar|photo|logo|icon|thumbnail|slug|path|colou?r|id|key)$/.test(
    wordsOf(name)
  )

/** After the row's name: the columns that tell rows apart, in the schema's order. */
export const listedColumns = (
  named: string[],
  { fields, links, team }: { fields: Field[]; links: Link[]; team?: string }
): string[] => {
  const keys = links.map(({ input }) => input)
  const relations = fields
    .filter(({ name, shown }) => shown && keys.includes(name) && name !== team)
    .sort((a, b) => Number(!a.rule) - Number(!b.rule))
    .slice(0, MOST_RELATIONS)
  const plain = fields.filter(
    (each) =>
      each.shown &&
      !each.type?.long &&
      !isTechnical(each) &&
      ![...keys, 'id', 'updatedAt'].includes(each.name)
  )
  const wanted = [
    ...plain.filter(({ column }) => column.kind === 'enum').slice(0, 2),
    ...relations,
    ...plain.filter(({ column }) => column.type === 'Decimal').slice(0, 2),
    ...plain.filter(({ rule, column }) => rule && column.isRequired),
    ...plain.filter(({ rule }) => rule),
    ...plain,
  ].map(({ name }) => name)
  const chosen = [...new Set([...named, ...wanted])].slice(0, MOST_COLUMNS)
  const others = fields
    .map(({ name }) => name)
    .filter((name) => chosen.includes(name))
  // The pages leave the team out for someone who has only one.
  return [...new Set([...named, ...others, ...(team ? [team] : [])])]
}

export const searchedColumns = (
  named: string[],
  { fields, links }: { fields: Field[]; links: Link[] }
): string[] => {
  const own = fields.filter(
    ({ name }) => !links.some(({ input }) => input === name)
  )
  return [
    ...own
      .filter(({ type, rule }) => type?.searchable && rule)
      .slice(0, MOST_SEARCHED),
    ...own.filter(
      ({ name, column }) => named.includes(name) && column.type === 'Int'
    ),
  ].map(({ name }) => name)
}

/** The columns that are no input, but that a list could sort and filter by. Every list knows the stamps. */
export const outputsOf = (fields: Field[], links: Link[]): Field[] =>
  fields.filter(
    ({ name, shown, rule, type, column, filledBy }) =>
      shown &&
      !rule &&
      type &&
      !type.long &&
      !column.isId &&
      (column.type !== 'String' || filledBy) &&
      !['createdAt', 'updatedAt'].includes(name) &&
      !links.some((link) => link.column.relationFromFields?.includes(name))
  )

const GROUPS: [string, RegExp][] = [
  [
    'Settings',
    /\b(category|tag|label|type|status|settings?|config|template|field|preset|tier|plan|rate)$/,
  ],
  ['Logs', /\b(log|history|audit|scan)( entry)?$/],
]

/** A list's heading in the navigation. What people work with all day has none. */
export const groupOf = (
  model: Model,
  { policy }: AppModels
): string | undefined => {
  if (policy.teamAt(model) || policy.membershipOf(model)) return 'People'
  const writers = grantsOf(policy.ruleOf(model), 'update')
  if (writers.length > 0 && writers.every(({ role }) => role)) return 'Admin'
  return GROUPS.find(([, pattern]) => pattern.test(wordsOf(model.name)))?.[0]
}
