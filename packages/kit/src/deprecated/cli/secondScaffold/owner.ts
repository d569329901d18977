// Whose the rows are in a service that the second release wrote.

import ts from 'typescript'

import { loginColumnOf, loginIdIn } from '../../../cli/scaffold/access/owners'
import { wordsOf } from '../../../cli/scaffold/names'
import { softDeleteOf } from '../../../cli/scaffold/plan/sensitivity'
import type { Schema } from '../../../cli/scaffold/settings'
import { nodesIn, uses } from '../../../cli/syntax'
import {
  belongsTo,
  targetOf,
  type Column,
  type Model,
} from '../../../datamodel'
import { CommandError } from '../../../shell/command'

const OWNERS = [
  'owner',
  'user',
  'member',
  'author',
  'creator',
  'created by',
  'create user',
  'account',
]

/** The relation that says whose a row is: to the login's model, or to a parent that is owned. */
export const releasedOwnerOf = (
  model: Model,
  appModels: Schema,
  path: Model[] = []
): Column | undefined => {
  const { login, datamodel } = appModels
  const settings = appModels.settingsOf(model)
  if (!login || model === login || settings.shared || path.includes(model))
    return undefined

  // What was written counts, since the schema may have gained a relation since.
  const snapshot = appModels.snapshotOf(model)
  const [service] = Object.entries(snapshot?.files ?? {})
    .filter(([file]) => /^api\/src\/services\/(\w+)\/\1\.[jt]s$/.test(file))
    .map(([file, lines]) => ({ file, text: lines.join('\n') }))
  if (
    service &&
    !uses(service, 'recordsOf') &&
    settings.owner === snapshot?.settings.owner &&
    !snapshot?.settings.shared
  ) {
    const visible = nodesIn(service)
      .filter(ts.isVariableDeclaration)
      .find(({ name }) => name.getText() === 'visible')
    const first =
      nodesIn(visible).find(ts.isPropertyAssignment)?.name.getText() ?? ''
    return belongsTo(model).find(({ name, relationFromFields }) =>
      [name, String(relationFromFields)].includes(first)
    )
  }

  const direct = belongsTo(model).filter(({ type }) => type === login.name)
  const parents = belongsTo(model).filter((column) =>
    releasedOwnerOf(targetOf(column, datamodel), appModels, [...path, model])
  )
  if (settings.owner) {
    const chosen = [...direct, ...parents].find(
      ({ name }) => name === settings.owner
    )
    if (chosen) return chosen
    const names =
      [...direct, ...parents].map(({ name }) => name).join(', ') || 'none'
    throw new CommandError(
      `--owner must be a relation of ${model.name} to ${login.name}, or to rows that it owns: ${names}.`
    )
  }

  // An assignee does not own a row that has a parent.
  const named = [...OWNERS, wordsOf(login.name)].flatMap((word) =>
    direct.filter(({ name }) => wordsOf(name) === word)
  )
  const required = (columns: Column[]) =>
    columns.filter(({ isRequired }) => isRequired)
  return [
    ...required(named),
    ...named,
    ...required(parents),
    ...required(direct),
    ...direct,
    ...parents,
  ][0]
}

/** Source text for the `where` of the rows that may be seen, or "" for all of them. */
export const scopeOf = (
  model: Model,
  appModels: Schema,
  path: Model[] = []
): string => {
  const owner = releasedOwnerOf(model, appModels, path)
  const column =
    owner &&
    owner.type === appModels.login?.name &&
    loginColumnOf(model, owner, appModels)
  const deleted = softDeleteOf(model)
  const parts = [
    owner &&
      (column
        ? `${column}: ${loginIdIn(appModels)}`
        : `${owner.name}: ${scopeOf(targetOf(owner, appModels.datamodel), appModels, [...path, model])}`),
    deleted && `${deleted.name}: null`,
  ].filter(Boolean)
  return parts.length > 0 ? `{ ${parts.join(', ')} }` : ''
}
