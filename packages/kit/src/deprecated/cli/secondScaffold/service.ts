// From a service that the second release wrote, and that someone has edited, to the current shape.

import ts from 'typescript'

import type { App, Source } from '../../../cli/app'
import {
  cutOf,
  descendants,
  formatted,
  moduleOf,
  parse,
  spliced,
  withoutUnusedImports,
} from '../../../cli/code'
import { joinImports, splitImports } from '../../../cli/scaffold/files/merge'
import { isExported } from '../../../cli/syntax'
import { propertiesOf } from '../../../rules/unknown'

interface Declaration {
  name: string
  /** With the comments above it. */
  text: string
  isExported: boolean
  /** The names that it uses. */
  uses: string[]
}

const partsOf = (source: Source) => {
  const file = parse(source)
  const declarations = file.statements
    .filter((each) => !ts.isImportDeclaration(each))
    .map((statement): Declaration => {
      const [named] = ts.isVariableStatement(statement)
        ? statement.declarationList.declarations
        : [statement as ts.DeclarationStatement]
      return {
        name: named.name?.getText() ?? statement.getText(),
        text: statement.getFullText().trim(),
        isExported: isExported(named),
        uses: descendants(statement)
          .filter(ts.isIdentifier)
          .filter(
            (node) =>
              ts.isShorthandPropertyAssignment(node.parent) ||
              propertiesOf(node.parent).name !== node
          )
          .map(({ text }) => text),
      }
    })
  return {
    declarations,
    imports: file.statements
      .filter(ts.isImportDeclaration)
      .map((each) => each.getFullText().replace(/^\n/, '')),
    end: file.endOfFileToken.getFullText(),
  }
}

/** `names`, and all that they use. */
const withHelpers = (names: string[], all: Declaration[]): Set<string> => {
  const found = new Set(names)
  for (const name of found) {
    for (const used of all.find((each) => each.name === name)?.uses ?? [])
      if (all.some((each) => each.name === used)) found.add(used)
  }
  return found
}

/**
 * A resolver that is as it was written becomes the current one. One that was edited, or
 * that uses a helper which was, stays whole with its helpers, and still does what it did.
 */
export const carriedToRecords = async (
  app: App,
  { file, text: after }: Source,
  before: string
): Promise<{ text: string; notices: string[] }> => {
  const [old, own, next] = [before, app.read(file) ?? '', after].map((text) =>
    partsOf({ file, text: text.replaceAll('\r\n', '\n') })
  )
  const named = (parts: typeof old, name: string) =>
    parts.declarations.find((each) => each.name === name)
  const isEdited = (name: string): boolean =>
    named(old, name)?.text !== named(own, name)?.text
  const isTouched = (name: string): boolean =>
    [...withHelpers([name], own.declarations)].some(isEdited)
  const names = own.declarations.map(({ name }) => name)
  // An import makes its rows as the create does, so the two stay together.
  const touched = names.filter(
    (name) =>
      isTouched(name) ||
      (name.startsWith('import') &&
        names.some((each) => each.startsWith('create') && isTouched(each)))
  )
  const helpers = withHelpers(touched, own.declarations)
  const isKept = ({ name, isExported }: Declaration): boolean =>
    isExported ? touched.includes(name) : helpers.has(name)

  // A new resolver would go by the rule, where an edited query may have made the rows fewer.
  const isReadAsWritten = !touched.some(
    (name) =>
      named(old, name)?.isExported &&
      !/^(create|update|delete|import)[A-Z]/.test(name)
  )
  // A resolver that was deleted stays so.
  const fresh = next.declarations.filter(
    ({ name, isExported }) =>
      isExported &&
      !touched.includes(name) &&
      (named(own, name) || (!named(old, name) && isReadAsWritten))
  )
  const used = withHelpers(
    fresh.map(({ name }) => name),
    next.declarations
  )
  const kept = own.declarations.filter(isKept)
  const body = [
    ...next.declarations.filter(
      ({ name }) => used.has(name) && !touched.includes(name)
    ),
    ...kept,
  ].map(({ text }) => text)
  const imports = joinImports(
    splitImports(
      [...own.imports, ...next.imports.map((each) => each.trim())].join('\n')
    )
  )
  const text = withoutUnusedImports({
    file,
    text: `${imports}\n\n${body.join('\n\n')}${own.end}`,
  })

  const resolvers = kept
    .filter(({ name, isExported }) => isExported && named(old, name))
    .map(({ name }) => name)
  return {
    text: await formatted(app, {
      file,
      text: withImportsInOrder({ file, text }),
    }),
    notices:
      resolvers.length > 0
        ? [
            `Left to do in ${file}: ${resolvers.join(', ')} depend on your edits, and stay as they are. They keep their own access, and do not follow the rule or convert a new column until they go through \`records\`.`,
          ]
        : [],
  }
}

/** The one import that is new goes where the framework's lint rule wants it. */
const withImportsInOrder = (source: Source): string => {
  const [records, next] = ['records', 'zodValidation'].map((name) =>
    parse(source).statements.find((each) =>
      [`src/lib/${name}`, `src/lib/${name}.js`].includes(moduleOf(each))
    )
  )
  if (!records || !next) return source.text
  return spliced(source.text, [
    cutOf(records),
    { start: next.getStart(), text: `${records.getText()}\n` },
  ])
}
