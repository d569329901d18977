// What Heartwood's commands write into an app's first files: its name, and its models' links.
// That is no edit, so these files still get a new release.

import path from 'node:path'

import ts from 'typescript'

import { humanize } from '../../rules'
import type { App, Source } from '../app'
import type { Changes } from '../changes'
import { spliced } from '../code'
import { nodesIn } from '../syntax'

export const LAYOUT = 'web/src/layouts/SiteLayout/SiteLayout.tsx'

const listsIn = (text: string): ts.Node | undefined =>
  nodesIn({ file: LAYOUT, text } satisfies Source)
    .filter(ts.isVariableDeclaration)
    .find(({ name }) => name.getText() === 'lists')?.initializer

/** A layout with the links of another, or with none. */
const withListsOf = (text: string, other?: string): string => {
  const own = listsIn(text)
  const lists = (other && listsIn(other)?.getText()) || '{}'
  return own
    ? spliced(text, [{ start: own.getStart(), end: own.end, text: lists }])
    : text
}

const SETTINGS = 'redwood.toml'
const TITLE = /(?<=^\s*title = ).*?(?=\r?$)/m
const UNNAMED = '"Heartwood"'

/** An app that has no name yet goes by its folder's. */
const titleOf = (app: App): string => {
  const [own = UNNAMED] = TITLE.exec(app.read(SETTINGS) ?? '') ?? []
  return own === UNNAMED
    ? JSON.stringify(humanize(path.basename(app.root)))
    : own
}

/** These files as they would be without those parts. */
export const withoutOwnParts = (app: App): Changes => {
  const [layout, settings] = [app.read(LAYOUT), app.read(SETTINGS)]
  const plain: Changes = new Map()
  if (layout) plain.set(LAYOUT, withListsOf(layout))
  if (settings) plain.set(SETTINGS, settings.replace(TITLE, UNNAMED))
  return plain
}

/** Puts them into the files that a release brings. */
export const keepOwnParts = (app: App, changes: Changes): void => {
  const [layout, settings] = [changes.get(LAYOUT), changes.get(SETTINGS)]
  if (layout) changes.set(LAYOUT, withListsOf(String(layout), app.read(LAYOUT)))
  if (settings)
    changes.set(
      SETTINGS,
      String(settings).replace(TITLE, () => titleOf(app))
    )
}
