// One resolver of a service that someone else wrote: what it does with an input, and the edit that validates it.

import ts from 'typescript'

import { upperFirst } from '../../../datamodel'
import { propertiesOf } from '../../../rules/unknown'
import { descendants, type Splice } from '../../code'
import { findFunction } from '../../drift/traceInput'

import type { Door } from './mutations'

export interface Resolver {
  body: ts.ConciseBody
  /** Where its parameter takes the argument. */
  binding: ts.BindingElement
}

/** Undefined unless the argument is taken apart in the parameter, as Redwood's generator does. */
export const resolverIn = (
  file: ts.SourceFile,
  { mutation, argument, isPlain }: Door
): Resolver | undefined => {
  const { callable } = findFunction(file, mutation) ?? {}
  const pattern = callable?.parameters[0]?.name
  const binding =
    pattern &&
    ts.isObjectBindingPattern(pattern) &&
    pattern.elements.find(
      (each) =>
        !each.dotDotDotToken &&
        (each.propertyName ?? each.name).getText() === argument
    )
  const body = callable?.body
  const isFree = !descendants(callable ?? file).some(
    (node) => node.getText() === `raw${upperFirst(argument)}`
  )
  return binding && body && isPlain && isFree && !binding.initializer
    ? { body, binding }
    : undefined
}

const usesOf = ({ body, binding }: Resolver): ts.Node[] =>
  descendants(body).filter(
    (node) =>
      ts.isIdentifier(node) &&
      node.text === binding.name.getText() &&
      (ts.isShorthandPropertyAssignment(node.parent) ||
        propertiesOf(node.parent).name !== node)
  )

/** Its one write to the model's table, if its result is taken at once and no catch looks at its error. */
const writeIn = (
  { body }: Resolver,
  table: string
): ts.CallExpression | undefined => {
  const [write, another] = descendants(body)
    .filter(ts.isCallExpression)
    .filter(({ expression }) =>
      [`db.${table}.create`, `db.${table}.update`].includes(
        expression.getText()
      )
    )
  if (!write || another) return undefined
  const isTaken =
    write === body ||
    ts.isReturnStatement(write.parent) ||
    ts.isAwaitExpression(write.parent)
  const around = ts.findAncestor(
    write,
    (node) => ts.isTryStatement(node) || ts.isFunctionLike(node)
  )
  return isTaken && around === body.parent ? write : undefined
}

/** Whether a field goes into the model's table just as it came. */
export const isStoredAsGiven = (
  resolver: Resolver,
  { table, field }: { table: string; field: string }
): boolean => {
  const write = writeIn(resolver, table)
  const isData = ({ parent }: ts.Node): boolean => {
    const property = ts.isSpreadAssignment(parent)
      ? parent.parent.parent
      : parent
    const spreads = ts.isSpreadAssignment(parent)
      ? parent.parent.properties
      : [parent]
    return (
      propertiesOf<ts.NamedDeclaration>(property).name?.getText() === 'data' &&
      property.parent?.parent === write &&
      spreads.every(
        (each) =>
          each === parent ||
          ![undefined, field].includes(
            propertiesOf<ts.NamedDeclaration>(each).name?.getText()
          )
      )
    )
  }
  const isChecked = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) &&
    (parent.name.text !== field ||
      propertiesOf<ts.CallExpression>(parent.parent).expression?.getText() ===
        'validate')
  const uses = usesOf(resolver)
  return uses.some(isData) && uses.every((use) => isData(use) || isChecked(use))
}

interface Edit {
  argument: string
  schema: string
  isTypeScript: boolean
  /** The table whose refusals are to become field errors. */
  table?: string
}

export const validationSplices = (
  resolver: Resolver,
  { argument, schema, isTypeScript, table }: Edit
): Splice[] => {
  const { body, binding } = resolver
  const raw = `raw${upperFirst(argument)}`
  const isAssigned = descendants(body).some(
    (node) =>
      ts.isBinaryExpression(node) &&
      node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      descendants(binding.name).some(
        (name) => ts.isIdentifier(name) && node.left.getText() === name.text
      )
  )
  const type = isTypeScript ? ` as typeof ${raw}` : ''
  const statement = `\n${isAssigned ? 'let' : 'const'} ${binding.name.getText()} = validateWithZod(${raw}, ${schema})${type};\n`
  const write = table ? writeIn(resolver, table) : undefined
  const [open, close] = ['withFieldErrors(', `, { schema: ${schema} })`]
  const isWhole = write === body

  return [
    {
      start: binding.getStart(),
      end: binding.end,
      text: `${argument}: ${raw}`,
    },
    ...(ts.isBlock(body)
      ? [{ start: body.getStart() + 1, text: statement }]
      : [
          {
            start: body.getStart(),
            text: `{${statement}return ${isWhole ? open : ''}`,
          },
          { start: body.end, text: `${isWhole ? close : ''} }` },
        ]),
    ...(write && !isWhole
      ? [
          { start: write.getStart(), text: open },
          { start: write.end, text: close },
        ]
      : []),
  ]
}
