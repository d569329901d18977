// The relation fields of a model's GraphQL type, each of which leads to another scaffolded type.

import pluralize from 'pluralize'

import { columnOf, type Column, type Model } from '../../../datamodel'
import { namesFor } from '../names'
import type { AppModels } from '../settings'

import type { Child, Link } from './relations'

/** The field for a link's names. A person stays a name, since colleagues may seldom read each other. */
export const refOf = (
  model: Model,
  { name, column, target }: Omit<Link, 'ref'>,
  appModels: AppModels
): string => {
  const ref = column.isList ? `${pluralize.singular(name)}Refs` : `${name}Ref`
  const isName =
    !appModels.settingsOf(model).graph ||
    target.model === appModels.login ||
    columnOf(model, ref)
  return isName ? name : ref
}

export interface Edge {
  name: string
  /** The related model, its type and its directive. */
  model: string
  Type: string
  directive: string
  isList: boolean
  /** As `records.related` takes it. */
  path: string
}

export const edgesOf = (
  model: Model,
  { links, children }: { links: Link[]; children: Child[] },
  appModels: AppModels
): Edge[] => {
  if (!appModels.settingsOf(model).graph) return []
  const all = [
    ...links.filter(({ name, ref }) => ref !== name),
    ...children.map((child) => ({
      ...child,
      column: columnOf(model, child.name) as Column,
      through: undefined,
    })),
  ]
  return all.flatMap(({ name, column, through, target: { model: other } }) => {
    const directive =
      other !== appModels.login && appModels.readDirectiveOf(other)
    if (!directive) return []
    return {
      name,
      directive,
      model: other.name,
      Type: namesFor(other.name, appModels.settingsOf(other).plural).Name,
      isList: column.isList,
      path: through ? `${column.name}.${through.name}` : column.name,
    }
  })
}
