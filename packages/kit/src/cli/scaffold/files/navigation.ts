// A model's link in the app's navigation.

import ts from 'typescript'

import type { App, Source } from '../../app'
import type { Changes } from '../../changes'
import { cutOf, descendants, formatted, parse, spliced } from '../../code'
import type { Splice } from '../../code'

import type { Pages } from './routes'

/** Each `routes.name()` in a node. */
const addressesIn = (node: ts.Node): ts.CallExpression[] =>
  descendants(node)
    .filter(ts.isCallExpression)
    .filter(
      ({ expression, arguments: { length } }) =>
        !length &&
        ts.isPropertyAccessExpression(expression) &&
        expression.expression.getText() === 'routes'
    )

const addressesOf = (node: ts.Node, route: string): ts.CallExpression[] =>
  addressesIn(node).filter((call) => call.getText() === `routes.${route}()`)

const isTag = (node: ts.Node, ...names: string[]): node is ts.JsxElement =>
  ts.isJsxElement(node) && names.includes(node.openingElement.tagName.getText())

/** The entry or element that holds this address and a label, and nothing more. */
const linkAround = (address: ts.Node): ts.Node | undefined => {
  const { parent } = address
  if (ts.isPropertyAssignment(parent))
    // A label, and not a setting such as `to` or `next`.
    return /^[a-z]/.test(parent.name.getText()) ? undefined : parent
  if (ts.isArrayLiteralExpression(parent))
    return [2, 3].includes(parent.elements.length) &&
      ts.isStringLiteral(parent.elements[0]) &&
      ts.isPropertyAssignment(parent.parent)
      ? parent.parent
      : undefined

  if (!ts.isJsxAttribute(parent.parent)) return undefined
  const link = parent.parent.parent.parent.parent
  if (!isTag(link, 'Link', 'NavLink') || !link.children.every(ts.isJsxText))
    return undefined
  const whole =
    isTag(link.parent, 'li') &&
    link.parent.children.every(
      (each) => each === link || !each.getText().trim()
    )
      ? link.parent
      : link
  return ts.isJsxElement(whole.parent) || ts.isJsxFragment(whole.parent)
    ? whole
    : undefined
}

const hasShell = (file: ts.Node): boolean =>
  descendants(file).some((each) => isTag(each, 'Shell'))

const variableOf = ({ parent }: ts.Node): string | undefined =>
  ts.isVariableDeclaration(parent) ? parent.name.getText() : undefined

const entryIn = (
  object: ts.ObjectLiteralExpression,
  after: ts.Node | undefined,
  entry: string
): Splice =>
  after
    ? { start: after.end, text: `,\n${entry}` }
    : { start: object.getStart() + 1, text: `\n${entry},` }

/** For links that are kept as data. */
const newEntry = (
  file: ts.SourceFile,
  { many, Labels, rule, group }: Pages
): Splice | undefined => {
  const objects = descendants(file)
    .filter(ts.isObjectLiteralExpression)
    .filter(variableOf)
  const address = `routes.${many}()`

  // Lists that show to whoever may read them, as in Heartwood's own layout.
  const lists = objects.find((each) => variableOf(each) === 'lists')
  const heading = group && hasShell(file) ? `, '${group}'` : ''
  if (rule && lists)
    return entryIn(
      lists,
      lists.properties.at(-1),
      `${rule}: ['${Labels}', ${address}${heading}]`
    )

  const lastLinkIn = (object: ts.Node): ts.Node | undefined =>
    addressesIn(object)
      .filter(({ parent }) => parent.parent === object)
      .flatMap((call) => linkAround(call) ?? [])
      .at(-1)
  const links =
    objects.find((each) => variableOf(each) === 'links') ??
    objects.find(lastLinkIn)
  return links && entryIn(links, lastLinkIn(links), `'${Labels}': ${address}`)
}

/** A copy of the first link in a `<nav>` that shows under no condition. */
const newElement = (
  file: ts.SourceFile,
  { many, Labels }: Pages
): Splice | undefined => {
  for (const address of addressesIn(file)) {
    const whole = linkAround(address)
    const around = ts.findAncestor(
      whole,
      (each) => isTag(each, 'nav') || ts.isJsxExpression(each)
    )
    const link = ts.findAncestor(address, ts.isJsxElement)
    if (!whole || !link || !around || !isTag(around, 'nav')) continue

    const from = whole.getStart()
    const copy = spliced(whole.getText(), [
      {
        start: address.getStart() - from,
        end: address.end - from,
        text: `routes.${many}()`,
      },
      {
        start: link.openingElement.end - from,
        end: link.closingElement.getStart() - from,
        text: Labels,
      },
    ])
    return { start: whole.end, text: `\n${copy}` }
  }
  return undefined
}

/** The text with a link to the model's list, if it has a navigation that can take one. */
export const withLink = (source: Source, names: Pages): string | undefined => {
  const file = parse(source)
  if (!descendants(file).some((each) => isTag(each, 'nav', 'Shell')))
    return undefined
  if (addressesOf(file, names.many).length) return source.text
  const splice = newEntry(file, names) ?? newElement(file, names)
  return splice && spliced(source.text, [splice])
}

/** Says whether the navigation now has the list. */
export const addToNavigation = async (
  app: App,
  changes: Changes,
  names: Pages
): Promise<boolean> => {
  for (const source of ['layouts', 'components'].flatMap((folder) =>
    app.sources(`web/src/${folder}`, /(Layout|Nav\w*|Header|Sidebar)\.[jt]sx$/)
  )) {
    const { file } = source
    const before = String(changes.get(file) ?? source.text)
    const text = withLink({ file, text: before }, names)
    if (!text) continue
    if (text !== before) changes.set(file, await formatted(app, { file, text }))
    return true
  }
  return false
}

/** Cuts the plain links to a route. One that other code depends on stays. */
export const withoutLinks = (source: Source, route: string): string =>
  spliced(
    source.text,
    addressesOf(parse(source), route)
      .flatMap((call) => linkAround(call) ?? [])
      .map(cutOf)
  )
