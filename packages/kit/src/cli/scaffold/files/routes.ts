// A model's lines in Routes.

import ts from 'typescript'

import { CommandError } from '../../../shell/command'
import type { App, Source } from '../../app'
import type { Changes } from '../../changes'
import { cutOf, descendants, parse, spliced } from '../../code'
import type { Names } from '../names'

import { current } from './edits'

/** The pages that a model has. */
export interface Pages extends Names {
  /** A row's address is a number. */
  counted: boolean
  canCreate: boolean
  canChange: boolean
  canImport?: boolean
  /** Its heading in the navigation. */
  group?: string
  /** Its access rule, if it has one. */
  rule?: string
  /** The input for its parent, if that one's page is its only place. */
  parentKey?: string
}

const tagsIn = (source: Source): ts.JsxOpeningLikeElement[] =>
  descendants(parse(source)).filter(ts.isJsxOpeningLikeElement)

/** Each attribute's string or expression, as it is written. */
const propsOf = (tag: ts.JsxOpeningLikeElement): Record<string, string> =>
  Object.fromEntries(
    tag.attributes.properties
      .filter(ts.isJsxAttribute)
      .map(({ name, initializer }) => [
        name.getText(),
        initializer?.getText().slice(1, -1).trim() ?? 'true',
      ])
  )

const routesIn = (source: Source): ts.JsxOpeningLikeElement[] =>
  tagsIn(source).filter(({ tagName }) => tagName.getText() === 'Route')

/** By page, since a route may have been moved or given another path. */
export const withoutRoutes = (source: Source, pages: string[]): string =>
  spliced(
    source.text,
    routesIn(source)
      .filter((tag) => pages.includes(propsOf(tag).page))
      .map((tag) => {
        const route = ts.isJsxOpeningElement(tag) ? tag.parent : tag
        // Under a condition, something has to stand in its place.
        return ts.isJsxElement(route.parent) || ts.isJsxFragment(route.parent)
          ? cutOf(route)
          : { start: route.getStart(), end: route.end, text: 'null' }
      })
  )

const isForAnyLogin = (tag: ts.JsxOpeningElement): boolean => {
  const name = tag.tagName.getText()
  const props = propsOf(tag)
  return (
    (['Private', 'PrivateSet'].includes(name) ||
      (name === 'Set' && props.private === 'true')) &&
    !(props.role ?? props.roles)
  )
}

const withRoutes = (source: Source, routes: string[]): string => {
  // The API needs a login, so the pages go behind one where the app has it.
  const sets = tagsIn(source)
    .filter(ts.isJsxOpeningElement)
    .sort((a, b) => a.pos - b.pos)
  const parent =
    sets.find(isForAnyLogin) ??
    sets.find(({ tagName }) => tagName.getText() === 'Router')
  if (!parent) throw new CommandError(`${source.file} has no <Router>.`)

  const { character } = parent
    .getSourceFile()
    .getLineAndCharacterOfPosition(parent.getStart())
  const lines = routes.map((route) => `\n${' '.repeat(character + 2)}${route}`)
  return spliced(source.text, [{ start: parent.end, text: lines.join('') }])
}

/** With a page's route behind the login, if it is in no set and there is one. */
export const withRouteInside = (source: Source, page: string): string => {
  const loose = routesIn(source).find(
    (tag) =>
      propsOf(tag).page === page &&
      ts.isJsxElement(tag.parent) &&
      tag.parent.openingElement.tagName.getText() === 'Router'
  )
  if (
    !loose ||
    !tagsIn(source).filter(ts.isJsxOpeningElement).some(isForAnyLogin)
  )
    return source.text
  return withRoutes({ ...source, text: spliced(source.text, [cutOf(loose)]) }, [
    loose.getText(),
  ])
}

export const addRoutes = (app: App, changes: Changes, pages: Pages): void => {
  const { Name, Names, one, many, path } = pages
  const [file, original] = current(app, changes, 'web/src/Routes')
  const id = pages.counted ? '{id:Int}' : '{id}'
  const all = [
    [`/${path}/import`, `Import${Names}`, `import${Names}`, pages.canImport],
    [`/${path}/new`, `New${Name}`, `new${Name}`, pages.canCreate],
    [`/${path}/${id}/edit`, `Edit${Name}`, `edit${Name}`, pages.canChange],
    [`/${path}/${id}`, Name, one, true],
    [`/${path}`, Names, many, true],
  ] as const

  const nameOf = (page: string): string => `${Name}${page}Page`
  const text = withoutRoutes(
    { file, text: original },
    all.flatMap(([, page, , wanted]) => (wanted ? [] : nameOf(page)))
  )
  const existing = routesIn({ file, text }).map(propsOf)
  const missing = all.flatMap(([address, page, name, wanted]) => {
    if (!wanted || existing.some((route) => route.page === nameOf(page)))
      return []
    if (existing.some((route) => route.name === name || route.path === address))
      throw new CommandError(
        `${file} already has a route at ${address} or named ${name}. Remove it first.`
      )
    return `<Route path="${address}" page={${nameOf(page)}} name="${name}" />`
  })

  changes.set(file, withRoutes({ file, text }, missing))
}

/** Beside the login's route, so that it has the same layout. */
export const addPublicRoute = (
  app: App,
  changes: Changes,
  { path, page, name }: Record<'path' | 'page' | 'name', string>
): void => {
  const [file, text] = current(app, changes, 'web/src/Routes')
  const routes = routesIn({ file, text })
  if (routes.some((tag) => propsOf(tag).page === page)) return
  if (
    routes
      .map(propsOf)
      .some((route) => route.name === name || route.path === path)
  )
    throw new CommandError(
      `${file} already has a route at ${path} or named ${name}. Remove it first.`
    )

  const login = routes.find(
    (tag) => ts.isJsxSelfClosingElement(tag) && propsOf(tag).name === 'login'
  )
  const before =
    login ??
    tagsIn({ file, text }).find(({ tagName }) => tagName.getText() === 'Router')
  if (!before) throw new CommandError(`${file} has no <Router>.`)
  const { character } = before
    .getSourceFile()
    .getLineAndCharacterOfPosition(before.getStart())
  const line = `<Route path="${path}" page={${page}} name="${name}" />`
  changes.set(
    file,
    spliced(text, [
      {
        start: before.end,
        text: `\n${' '.repeat(character + (login ? 0 : 2))}${line}`,
      },
    ])
  )
}
