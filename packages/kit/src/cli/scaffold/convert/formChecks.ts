// A stock form's `validation` props, as Zod checks that refuse what React Hook Form does, in the same words.

import ts from 'typescript'

import { humanize } from '../../../rules'
import { quote } from '../plan/columnTypes'

export interface FormCheck {
  field: string
  /** Its property in `validation`. */
  node: ts.Node
  kind: string
  /** Source text for its message, and to put after a rule. Undefined where it cannot be carried. */
  message?: string
  source?: string
}

/** These read the control's text, and go on doing so under a resolver. */
const CONVERSIONS = /^(valueAs|setValueAs$|onChange$|onBlur$)/

const isNumber = (node: ts.Node): boolean =>
  ts.isNumericLiteral(ts.isPrefixUnaryExpression(node) ? node.operand : node)

const CHECKS: Record<
  string,
  | {
      fits: (node: ts.Node) => boolean
      test: (limit: string) => string
      words: (limit: string) => string
    }
  | undefined
> = {
  required: {
    fits: ({ kind }) => kind === ts.SyntaxKind.TrueKeyword,
    test: () =>
      "(value) => ![null, '', false].some((blank) => blank === value)",
    words: () => 'is required',
  },
  minLength: {
    fits: isNumber,
    test: (limit) => `(text) => !text || text.length >= ${limit}`,
    words: (limit) => `must be at least ${limit} characters`,
  },
  maxLength: {
    fits: isNumber,
    test: (limit) => `(text) => !text || text.length <= ${limit}`,
    words: (limit) => `must be at most ${limit} characters`,
  },
  min: {
    fits: isNumber,
    test: (limit) => `(value) => value == null || Number(value) >= ${limit}`,
    words: (limit) => `must be at least ${limit}`,
  },
  max: {
    fits: isNumber,
    test: (limit) => `(value) => value == null || Number(value) <= ${limit}`,
    words: (limit) => `must be at most ${limit}`,
  },
  pattern: {
    fits: ts.isRegularExpressionLiteral,
    test: (pattern) => `(text) => !text || text.search(${pattern}) >= 0`,
    words: () => 'is not formatted correctly',
  },
}

const partOf = (node: ts.Node, name: string): ts.Node | undefined =>
  ts.isObjectLiteralExpression(node)
    ? node.properties
        .filter(ts.isPropertyAssignment)
        .find((each) => each.name.getText() === name)?.initializer
    : undefined

const checkOf = (
  field: string,
  node: ts.ObjectLiteralElementLike
): FormCheck[] => {
  const kind = node.name?.getText() ?? node.getText()
  const given = ts.isPropertyAssignment(node) ? node.initializer : node
  const isWorded = kind === 'required' && ts.isStringLiteralLike(given)
  const [limit, own] = [
    partOf(given, 'value') ?? given,
    isWorded ? given : partOf(given, 'message'),
  ]
  if (CONVERSIONS.test(kind) || limit.kind === ts.SyntaxKind.FalseKeyword)
    return []

  const check = Object.hasOwn(CHECKS, kind) ? CHECKS[kind] : undefined
  if (
    !check ||
    !(isWorded || check.fits(limit)) ||
    (own && !ts.isStringLiteralLike(own))
  )
    return [{ field, node, kind }]
  const message = quote(
    own?.text ?? `${humanize(field)} ${check.words(limit.getText())}`
  )
  return [
    {
      field,
      node,
      kind,
      message,
      source: `.refine(${check.test(limit.getText())}, ${message})`,
    },
  ]
}

export const attributeOf = (
  tag: ts.JsxOpeningLikeElement,
  name: string
): ts.Node | undefined => {
  const value = tag.attributes.properties
    .filter(ts.isJsxAttribute)
    .find((each) => each.name.getText() === name)?.initializer
  return value && ts.isJsxExpression(value) ? value.expression : value
}

export const fieldOf = (tag: ts.JsxOpeningLikeElement): string | undefined => {
  const name = attributeOf(tag, 'name')
  return name && ts.isStringLiteralLike(name) ? name.text : undefined
}

export const formChecksIn = (tags: ts.JsxOpeningLikeElement[]): FormCheck[] =>
  tags.flatMap((tag) => {
    const [field, validation] = [fieldOf(tag), attributeOf(tag, 'validation')]
    if (!validation) return []
    return field && ts.isObjectLiteralExpression(validation)
      ? validation.properties.flatMap((each) => checkOf(field, each))
      : {
          field: field ?? tag.tagName.getText(),
          node: validation,
          kind: 'validation',
        }
  })
