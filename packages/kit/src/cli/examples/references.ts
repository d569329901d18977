import path from 'node:path'

import ts from 'typescript'

import { ENDINGS, type App } from '../app'
import { moduleOf } from '../code'
import { calls, nodesIn, stringsIn, uses, valuesOf } from '../syntax'

/** As the router knows it: its folders' names, joined. */
const pageNameOf = (file: string): string =>
  path.posix
    .relative('web/src/pages', path.posix.dirname(file))
    .replaceAll('/', '')

/** Gives a test for code that cannot stay once these files have gone: an import, a route or a link. */
export const referenceTo = (
  app: App,
  files: string[]
): ((node: ts.Node) => boolean) => {
  const pages = files.map(pageNameOf)
  const isRoute = (node: ts.Node): boolean =>
    ts.isJsxSelfClosingElement(node) &&
    valuesOf(node, 'page').some((value) =>
      pages.some((page) => uses(value, page))
    )
  const routes = nodesIn(app.source('web/src/Routes.tsx'))
    .filter(isRoute)
    .flatMap((route) => valuesOf(route, 'name').flatMap(stringsIn))

  const isImport = (node: ts.Node): boolean => {
    const folder = path.posix.dirname(node.getSourceFile().fileName)
    const target = path.posix.join(folder, moduleOf(node))
    return (
      Boolean(moduleOf(node)) &&
      ENDINGS.some((end) => files.includes(target + end))
    )
  }

  return (node) => {
    if (ts.isPropertyAssignment(node))
      return routes.some((name) => calls(node, `routes.${name}`))
    if (ts.isSpreadAssignment(node) && ts.isIdentifier(node.expression))
      return node
        .getSourceFile()
        .statements.some(
          (each) => isImport(each) && uses(each, node.expression.getText())
        )
    return isImport(node) || isRoute(node)
  }
}
