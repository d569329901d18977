// What a name in one file stands for, as the compiler resolves it.

import ts from 'typescript'

import type { Source } from './app'
import { descendants, parse } from './code'

/** Whether a name is given a value here, by any kind of assignment. */
export const isAssigned = (node: ts.Node): boolean => {
  const { parent } = node
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken
    return (
      parent.left === node &&
      kind >= ts.SyntaxKind.FirstAssignment &&
      kind <= ts.SyntaxKind.LastAssignment
    )
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return [
      ts.SyntaxKind.PlusPlusToken,
      ts.SyntaxKind.MinusMinusToken,
    ].includes(parent.operator)
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent))
    return parent.initializer === node
  const isPattern = [
    ts.isParenthesizedExpression,
    ts.isNonNullExpression,
    ts.isAsExpression,
    ts.isArrayLiteralExpression,
    ts.isObjectLiteralExpression,
    ts.isSpreadElement,
    ts.isObjectLiteralElement,
  ].some((is) => is(parent))
  return isPattern && isAssigned(parent)
}

export const scopesOf = (source: Source) => {
  const file = parse(source)
  const checker = ts
    .createProgram({
      rootNames: [source.file],
      options: { noLib: true, noResolve: true, allowJs: true, types: [] },
      host: {
        ...ts.createCompilerHost({}),
        getSourceFile: (name) => (name === source.file ? file : undefined),
      },
    })
    .getTypeChecker()

  const symbolOf = (name: ts.Identifier): ts.Symbol | undefined => {
    const { parent } = name
    if (ts.isShorthandPropertyAssignment(parent) && parent.name === name)
      return checker.getShorthandAssignmentValueSymbol(parent)
    return ts.isExportSpecifier(parent)
      ? checker.getExportSpecifierLocalTargetSymbol(parent)
      : checker.getSymbolAtLocation(name)
  }

  return {
    file,
    /** The other places at which a declared name is used. */
    usesOf: (declared: ts.Identifier): ts.Identifier[] =>
      descendants(file)
        .filter(ts.isIdentifier)
        .filter(
          (each) =>
            each !== declared &&
            each.text === declared.text &&
            symbolOf(each) === symbolOf(declared)
        ),
  }
}

export type Scopes = ReturnType<typeof scopesOf>
