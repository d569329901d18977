// A service's own `validate` calls, as Zod checks that refuse nothing more than they do.

import ts from 'typescript'

import { quote } from '../plan/columnTypes'

const optionsIn = (node?: ts.Node): Record<string, ts.Expression | undefined> =>
  Object.fromEntries(
    (node && ts.isObjectLiteralExpression(node) ? [...node.properties] : [])
      .filter(ts.isPropertyAssignment)
      .map(({ name, initializer }) => [name.getText(), initializer])
  )

const numberIn = (node?: ts.Node): string | undefined =>
  node && /^-?\d+(\.\d+)?$/.test(node.getText()) ? node.getText() : undefined

const COMPARISONS = {
  greaterThan: 'gt',
  greaterThanOrEqual: 'gte',
  lessThan: 'lt',
  lessThanOrEqual: 'lte',
}

/** Source text to put after a rule for text, or for a number. */
export interface Check {
  on: 'text' | 'number'
  source: string
}

const checksFor = (
  kind: string,
  given: ts.Expression,
  label: string
): Check[] => {
  const options = optionsIn(given)
  const own = options.message
  const say = (fallback: string): string =>
    quote(
      own && ts.isStringLiteral(own) && !own.text.includes('${')
        ? own.text
        : `${label} ${fallback}`
    )
  const text = (source: string | false | undefined): Check[] =>
    source ? [{ on: 'text', source }] : []
  // Redwood counts UTF-16 units.
  const length = (
    limit: ts.Node | undefined,
    [sign, words]: string[]
  ): Check[] =>
    text(
      Number(numberIn(limit)) > 0 &&
        `.refine((text) => text.length ${sign} ${numberIn(limit)}, ${say(`must be ${words} ${numberIn(limit)} characters`)})`
    )
  if (given.kind === ts.SyntaxKind.FalseKeyword) return []

  switch (kind) {
    case 'presence':
      return text(
        options.allowEmptyString?.kind === ts.SyntaxKind.FalseKeyword &&
          `.min(1, ${say('is required')})`
      )
    case 'email':
      return text(
        `.regex(/^[^@\\s]+@[^.\\s]+\\.[^\\s]+$/, ${say('must be formatted like an email address')})`
      )
    case 'format': {
      const pattern = options.pattern ?? given
      return text(
        ts.isRegularExpressionLiteral(pattern) &&
          `.regex(${pattern.text}, ${say('is not formatted correctly')})`
      )
    }
    case 'length': {
      const [least = options.min, most = options.max] =
        options.between && ts.isArrayLiteralExpression(options.between)
          ? options.between.elements
          : []
      return [
        ...length(least, ['>=', 'at least']),
        ...length(most, ['<=', 'at most']),
        ...length(options.equal, ['===', 'exactly']),
      ]
    }
    case 'inclusion': {
      const list = options.in ?? given
      const isPlain =
        ts.isArrayLiteralExpression(list) &&
        list.elements.every(ts.isStringLiteral) &&
        !options.caseSensitive
      return text(
        isPlain &&
          `.refine((text) => ${list.getText()}.includes(text), ${say('is not one of the choices')})`
      )
    }
    case 'numericality':
      return [
        ...Object.entries(COMPARISONS).map(
          ([name, method]) =>
            numberIn(options[name]) && `.${method}(${numberIn(options[name])})`
        ),
        ...['positive', 'negative'].map(
          (name) =>
            options[name]?.kind === ts.SyntaxKind.TrueKeyword && `.${name}()`
        ),
      ].flatMap((source): Check[] => (source ? [{ on: 'number', source }] : []))
    default:
      return []
  }
}

/** By field, the checks of the calls that a resolver starts with. A later one may see a changed value, or not run. */
export const ownChecksIn = (
  guards: ts.Statement[],
  {
    variable,
    labelOf,
  }: { variable: string; labelOf: (field: string) => string }
): Map<string, Check[]> => {
  const checks = new Map<string, Check[]>()
  for (const statement of guards) {
    const call = ts.isExpressionStatement(statement) && statement.expression
    if (
      !call ||
      !ts.isCallExpression(call) ||
      call.expression.getText() !== 'validate'
    )
      continue

    const [value] = call.arguments
    if (
      !value ||
      !ts.isPropertyAccessExpression(value) ||
      value.expression.getText() !== variable
    )
      continue
    const field = value.name.text
    const found = Object.entries(optionsIn(call.arguments.at(-1))).flatMap(
      ([kind, given]) => checksFor(kind, given as ts.Expression, labelOf(field))
    )
    checks.set(field, [...(checks.get(field) ?? []), ...found])
  }
  return checks
}
