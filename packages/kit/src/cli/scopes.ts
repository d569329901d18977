// What a name in one file stands for, as the compiler resolves it.

import ts from 'typescript'

import type { Source } from './app'
import { descendants, parse } from './code'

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
