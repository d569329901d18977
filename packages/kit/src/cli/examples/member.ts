// What the club asks of a member, beyond a name and a login.

import { Kind, type ASTNode } from 'graphql'
import ts from 'typescript'

import { fieldNameOf } from '../sdl'
import { calls, stringsIn, uses, valuesOf } from '../syntax'

export const CLUB_COLUMNS = [
  'age',
  'accountType',
  'companyName',
  'taxId',
  'ftp',
]

export const MEMBER_FILES = [
  'api/src/graphql/members.sdl.ts',
  'api/src/lib/common/languages/de.ts',
  'api/src/lib/common/languages/es.ts',
  'api/src/lib/common/models/member.ts',
  'api/src/lib/members/createMember.ts',
  'api/test/members.ts',
  'web/src/components/Member/ProfileCell/ProfileCell.tsx',
  'web/src/pages/SignupPage/SignupPage.tsx',
]

/** The columns, and their texts in the languages' catalogues. */
const KEYS = [
  ...CLUB_COLUMNS,
  'Age',
  'Account type',
  'Individual',
  'Business',
  'Company name',
  'Company name is required for a business',
  'Tax ID',
  'Tax ID is required for a business',
  'Threshold power in watts',
]

const namesColumn = (node: ts.Node, key: string): boolean =>
  valuesOf(node, key)
    .flatMap(stringsIn)
    .some((name) => CLUB_COLUMNS.includes(name))

export const isClubCode = (node: ts.Node): boolean => {
  if (
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node) ||
    ts.isBindingElement(node)
  )
    return 'text' in node.name && KEYS.includes(node.name.text)
  if (ts.isObjectLiteralExpression(node))
    return (
      ts.isCallExpression(node.parent) &&
      node.properties.length > 0 &&
      node.properties.every(isClubCode)
    )
  if (ts.isJsxSelfClosingElement(node)) return namesColumn(node, 'name')
  if (ts.isJsxExpression(node) && ts.isJsxElement(node.parent))
    return uses(node, 'companyName') && uses(node, 'Details')
  if (ts.isCallExpression(node))
    return (
      node.expression.getText() === 'crossField' && namesColumn(node, 'field')
    )
  // What depends on the type of the account.
  return (
    (ts.isSpreadAssignment(node) ||
      (ts.isVariableStatement(node) &&
        ts.isBlock(node.parent) &&
        calls(node, 'useValidParts'))) &&
    uses(node, 'accountType')
  )
}

export const isClubGraphQL = (node: ASTNode): boolean =>
  node.kind === Kind.ENUM_TYPE_DEFINITION
    ? node.name.value === 'AccountType'
    : CLUB_COLUMNS.includes(fieldNameOf(node) ?? '')
