// Questions about an app's code, put to its syntax tree, so that a comment or a longer name is no answer.

import memoize from 'lodash/memoize.js'
import ts from 'typescript'

import type { Source } from './app'
import { descendants, parse } from './code'

type Code = Source | ts.Node | undefined

const nodesOfSource = memoize(
  (source: Source): ts.Node[] => descendants(parse(source)),
  ({ file, text }) => `${file}\n${text}`
)

export const nodesIn = (code: Code): ts.Node[] =>
  !code ? [] : 'kind' in code ? descendants(code) : nodesOfSource(code)

/** `a.b.c` as its three names, or an empty list for any other expression. */
export const chainOf = (node: ts.Node): string[] => {
  if (ts.isIdentifier(node)) return [node.text]
  return ts.isPropertyAccessExpression(node)
    ? [...chainOf(node.expression), node.name.text]
    : []
}

export const uses = (code: Code, name: string): boolean =>
  nodesIn(code).some((node) => ts.isIdentifier(node) && node.text === name)

/** The calls of a function or a method. `routes.home` asks for both names. */
export const callsOf = (code: Code, name: string): ts.CallExpression[] =>
  nodesIn(code)
    .filter(ts.isCallExpression)
    .filter(({ expression }) =>
      `.${chainOf(expression).join('.')}`.endsWith(`.${name}`)
    )

export const calls = (code: Code, name: string): boolean =>
  callsOf(code, name).length > 0

/** What objects give this key, or attributes this name. For a method or a shorthand, that itself. */
export const valuesOf = (code: Code, name: string): ts.Node[] =>
  nodesIn(code).flatMap((node) => {
    const isMember =
      ts.isJsxAttribute(node) ||
      (node.parent && ts.isObjectLiteralExpression(node.parent))
    const key = isMember && ts.getNameOfDeclaration(node as ts.Declaration)
    if (!key || !('text' in key) || key.text !== name) return []
    return (
      ((ts.isPropertyAssignment(node) || ts.isJsxAttribute(node)) &&
        node.initializer) ||
      node
    )
  })

export const hasKey = (code: Code, name: string): boolean =>
  valuesOf(code, name).length > 0

export const stringsIn = (code: Code): string[] =>
  nodesIn(code)
    .filter(ts.isStringLiteralLike)
    .map(({ text }) => text)

/** Whether a string, such as an import's path, is this package or a path in it. */
export const namesPackage = (code: Code, name: string): boolean =>
  stringsIn(code).some((text) => text === name || text.startsWith(`${name}/`))

export const isExported = (node: ts.Declaration): boolean =>
  Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export)

/** The declarations of exported constants, functions and types. */
export const exportsIn = (code: Code) =>
  nodesIn(code)
    .filter(
      (node) =>
        ts.isVariableDeclaration(node) ||
        ts.isFunctionDeclaration(node) ||
        ts.isTypeAliasDeclaration(node)
    )
    .filter(isExported)

/** The declaration of an exported constant or function. */
export const exportOf = (code: Code, name: string): ts.Node | undefined =>
  exportsIn(code).find(
    (node) => !ts.isTypeAliasDeclaration(node) && node.name?.getText() === name
  )
