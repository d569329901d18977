import ts from 'typescript'

import type { Source } from '../app'
import { descendants, parse } from '../code'
import { scopesOf, type Scopes } from '../scopes'
import { exportersOf } from '../served'

const VALIDATORS = /^(safeV|v)alidateWith(Zod|Checks)$/

export interface Trace {
  /** The schemas that the argument is validated with, by their exported names. */
  schemas: string[]
  /** `file:line` of each use of the raw argument. */
  rawUses: string[]
}

type Callable =
  | ts.FunctionDeclaration
  | ts.ArrowFunction
  | ts.FunctionExpression

const isCallable = (node: ts.Node): node is Callable =>
  ts.isFunctionDeclaration(node) ||
  ts.isArrowFunction(node) ||
  ts.isFunctionExpression(node)

/** The top-level function called `name`, through any wrapper such as `satisfies`. */
export const findFunction = (file: ts.SourceFile, name: string) => {
  for (const statement of file.statements) {
    const declarations = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations
      : [statement].filter(ts.isFunctionDeclaration)
    const match = declarations.find((each) => each.name?.getText() === name)
    if (match)
      return { statement, callable: descendants(match).find(isCallable) }
  }
}

/** `input` beside `schema` or `validate` only serves to find the fields of an error. */
const onlyExplains = (node: ts.Node): boolean =>
  ts.isObjectLiteralElement(node) &&
  node.name?.getText() === 'input' &&
  ts.isObjectLiteralExpression(node.parent) &&
  node.parent.properties.some(({ name }) =>
    /^(schema|validate)$/.test(name?.getText() ?? '')
  )

const CHECKS = ['validate', 'validateWith', 'validateWithSync']

/** Whether it stands in a statement that is one of Redwood's own checks, which store nothing. */
export const isOnlyChecked = (node: ts.Node): boolean =>
  Boolean(
    ts.findAncestor(node, (each) => {
      const whole = ts.isExpressionStatement(each) && each.expression
      const call =
        whole && ts.isAwaitExpression(whole) ? whole.expression : whole
      return (
        call &&
        ts.isCallExpression(call) &&
        CHECKS.includes(call.expression.getText())
      )
    })
  )

/** A list of rows, or one that may be left out, goes by its row's schema. */
const innerSchemaOf = (node: ts.Expression): string =>
  ts.isCallExpression(node) &&
  ts.isPropertyAccessExpression(node.expression) &&
  ['array', 'nullish'].includes(node.expression.name.text) &&
  node.arguments.length === 0
    ? innerSchemaOf(node.expression.expression)
    : node.getText()

/** What an identifier was exported as, before any `import { a as b }`. */
const exportedName = (file: ts.SourceFile, local: string): string =>
  descendants(file)
    .filter(ts.isImportSpecifier)
    .find(({ name }) => name.text === local)?.propertyName?.text ?? local

/**
 * Follows one argument of a resolver through its file. `key` is the property
 * that still has to be picked from a value to reach the argument.
 */
const follow = (
  { file, usesOf }: Scopes,
  start: Callable,
  argument: string
): Trace => {
  const trace: Trace = { schemas: [], rawUses: [] }
  const seen = new Set<ts.Node>()

  const rawUse = (node: ts.Node): void => {
    const { line } = file.getLineAndCharacterOfPosition(node.getStart())
    trace.rawUses.push(`${file.fileName}:${line + 1}`)
  }

  const bind = (name: ts.BindingName, key?: string): void => {
    if (seen.has(name)) return
    seen.add(name)
    if (ts.isIdentifier(name)) {
      for (const node of usesOf(name)) use(node, key)
    } else if (key && ts.isObjectBindingPattern(name)) {
      const picked = name.elements.find(
        (each) => (each.propertyName ?? each.name).getText() === key
      )
      const rest = name.elements.find((each) => each.dotDotDotToken)
      if (picked) bind(picked.name)
      else if (rest) bind(rest.name, key)
    } else {
      rawUse(name)
    }
  }

  const call = (
    node: ts.CallExpression,
    value: ts.Expression,
    key?: string
  ): void => {
    const position = node.arguments.indexOf(value)
    const callee = node.expression.getText()
    const [, parser] = /^(.+)\.(?:safeP|p)arse$/.exec(callee) ?? []
    const schema = VALIDATORS.test(exportedName(file, callee))
      ? node.arguments[1] && innerSchemaOf(node.arguments[1])
      : parser
    const helper = findFunction(file, callee)?.callable

    // None of these lets anything be stored unchecked.
    if (/^(validParts|\w+\.importRows)$/.test(callee)) return

    if (schema && position === 0) {
      trace.schemas.push(exportedName(file, schema))
    } else if (helper?.parameters[position]) {
      bind(helper.parameters[position].name, key)
    } else {
      rawUse(value)
    }
  }

  const use = (node: ts.Expression, key?: string): void => {
    const { parent } = node
    if (key && ts.isPropertyAccessExpression(parent)) {
      if (parent.name.text === key) use(parent)
    } else if (ts.isVariableDeclaration(parent)) {
      bind(parent.name, key)
    } else if (ts.isCallExpression(parent)) {
      call(parent, node, key)
    } else if (
      !onlyExplains(parent) &&
      !ts.isTypeQueryNode(parent) &&
      !isOnlyChecked(node)
    ) {
      rawUse(node)
    }
  }

  if (start.parameters[0]) bind(start.parameters[0].name, argument)
  return trace
}

/** A tracer for a mutation's arguments; 'ignored' under a drift-ignore comment. */
export const findResolver = (
  services: Source[],
  mutation: string
): ((argument: string) => Trace) | 'ignored' | undefined => {
  const [source] = exportersOf(services, mutation)
  if (!source) return undefined

  const scopes = scopesOf(source)
  const { statement, callable } = findFunction(scopes.file, mutation) ?? {}
  const comments =
    statement && source.text.slice(statement.pos, statement.getStart())
  if (/drift-ignore: *\S/.test(comments ?? '')) return 'ignored'
  return callable && ((argument) => follow(scopes, callable, argument))
}

/** Whether a mutation does more than hand over to its records, whose import would then do less. */
export const outrunsImport = (service: Source, mutation: string): boolean => {
  const body = findFunction(parse(service), mutation)?.callable?.body
  return (body ? descendants(body) : []).some((node) =>
    ts.isCallExpression(node)
      ? !/^(\w+\.(create|update)|validateWithZod)$/.test(
          node.expression.getText()
        )
      : ts.isThrowStatement(node) ||
        ts.isSpreadAssignment(node) ||
        (ts.isObjectLiteralElement(node) && node.name?.getText() === 'where')
  )
}
