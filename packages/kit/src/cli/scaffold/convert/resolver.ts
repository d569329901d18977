// One resolver of a service that someone else wrote: what it does with an input, and the edit that validates it.

import takeWhile from 'lodash/takeWhile'
import ts from 'typescript'

import { propertiesOf } from '../../../rules/unknown'
import type { Source } from '../../app'
import { descendants, type Splice } from '../../code'
import { findFunction, isOnlyChecked } from '../../drift/traceInput'
import { isAssigned, scopesOf } from '../../scopes'
import { calls, chainOf } from '../../syntax'

import type { Door } from './mutations'

export interface Resolver {
  body: ts.ConciseBody
  /** Where its parameter takes the argument. */
  binding: ts.BindingElement
  /** Each use of the argument, or of the names that it is taken apart into. */
  uses: ts.Identifier[]
}

/** Undefined unless the argument is taken apart in the parameter, as Redwood's generator does. */
export const resolverIn = (
  source: Source,
  { mutation, argument }: Door
): Resolver | undefined => {
  const { file, usesOf } = scopesOf(source)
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
  if (!binding || !body || binding.initializer) return undefined

  const uses = descendants(binding)
    .filter(ts.isBindingElement)
    .map(({ name }) => name)
    .filter(ts.isIdentifier)
    .flatMap(usesOf)
  // Another parameter's default would no longer see it.
  return uses.every((use) => use.pos >= body.pos || isWithin(use, binding))
    ? { body, binding, uses }
    : undefined
}

const isWithin = (node: ts.Node, outer: ts.Node): boolean =>
  node.pos >= outer.pos && node.end <= outer.end

/** Its one write to the model's table, if its result is taken at once and no catch looks at its error. */
const writeIn = (
  { body }: Resolver,
  table: string
): ts.CallExpression | undefined => {
  const [write, another] = descendants(body)
    .filter(ts.isCallExpression)
    .filter(({ expression }) =>
      ['db', 'guardedDb'].some((client) =>
        ['create', 'update'].some(
          (verb) =>
            chainOf(expression).join('.') === `${client}.${table}.${verb}`
        )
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
  const { uses, binding } = resolver
  return (
    ts.isIdentifier(binding.name) &&
    uses.some(isData) &&
    uses.every((use) => isData(use) || isChecked(use))
  )
}

/** The statements that a resolver starts with and that only refuse. They stay first, so that their refusals are as they were. */
export const guardsOf = ({ body, binding, uses }: Resolver): ts.Statement[] => {
  const isGuard = (statement: ts.Statement): boolean => {
    const own = uses.filter((use) => isWithin(use, statement))
    if (isOnlyChecked(statement))
      return (
        own.length === 0 ||
        (ts.isIdentifier(binding.name) && !own.some(isAssigned))
      )
    const refuses = ts.isIfStatement(statement)
      ? !statement.elseStatement &&
        [statement.thenStatement]
          .flatMap((each) => (ts.isBlock(each) ? [...each.statements] : each))
          .every(ts.isThrowStatement)
      : !ts.isReturnStatement(statement) && calls(statement, 'requireAuth')
    return refuses && own.length === 0
  }
  return takeWhile(ts.isBlock(body) ? body.statements : [], isGuard)
}

interface Edit {
  argument: string
  /** Source text: the input's schema, and the argument's. */
  schema: string
  wrapping: string
  /** What the file is to call the argument as it came, and the kit's two functions. */
  names: Record<'raw' | 'validate' | 'explain', string>
  isTypeScript: boolean
  /** The table whose refusals are to become field errors. */
  table?: string
}

export const validationSplices = (
  resolver: Resolver,
  {
    argument,
    schema,
    wrapping,
    names: { raw, validate, explain },
    isTypeScript,
    table,
  }: Edit
): Splice[] => {
  const { body, binding, uses } = resolver
  const type = isTypeScript ? ` as typeof ${raw}` : ''
  const statement = `\n${uses.some(isAssigned) ? 'let' : 'const'} ${binding.name.getText()} = ${validate}(${raw}, ${schema}${wrapping})${type};\n`
  const write =
    table && !wrapping.includes('array') ? writeIn(resolver, table) : undefined
  const [open, close] = [`${explain}(`, `, { schema: ${schema} })`]
  const isWhole = write === body
  const start = guardsOf(resolver).at(-1)?.end ?? body.getStart() + 1

  return [
    {
      start: binding.getStart(),
      end: binding.end,
      text: `${argument}: ${raw}`,
    },
    ...uses
      .filter(
        (use) => use.pos >= body.pos && use.end <= start && ts.isBlock(body)
      )
      .map((use) => ({
        start: use.getStart(),
        end: use.end,
        text: ts.isShorthandPropertyAssignment(use.parent)
          ? `${use.text}: ${raw}`
          : raw,
      })),
    ...(ts.isBlock(body)
      ? [{ start, text: statement }]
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
