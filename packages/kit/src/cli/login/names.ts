// For a model with a first and a last name: wherever the login's files have `name`, they get those two.

import { Kind } from 'graphql'
import ts from 'typescript'

import { columnOf, type Model } from '../../datamodel'
import { humanize } from '../../rules'
import type { Source } from '../app'
import type { Splice } from '../code'
import { fieldNameOf, graphQLNodesIn, placeOf } from '../sdl'
import { nodesIn, stringsIn, valuesOf } from '../syntax'

const AUTOCOMPLETE = ['given-name', 'family-name']

export const withNameParts = (
  source: Source,
  model: Model,
  parts: string[]
): Splice[] => {
  const each = (text: (part: string, place: number) => string, by = ', ') =>
    parts.map(text).join(by)
  const isAuth = source.file.endsWith('lib/auth.ts')
  const isOwn = source.file.includes('api/src/')

  const textFor = (node: ts.Node): string | undefined => {
    const text = node.getText()
    if (ts.isSpreadAssignment(node) && isAuth && text === '...member')
      return `${text}, name: [${each((part) => `member.${part}`)}].join(' ').trim() || null`
    if (ts.isJsxSelfClosingElement(node))
      return valuesOf(node, 'name').flatMap(stringsIn).includes('name')
        ? each(
            (part, place) =>
              `<Field form={form} name="${part}" autoComplete="${AUTOCOMPLETE[place]}" />`,
            '\n'
          )
        : undefined
    if (ts.isVariableStatement(node) && text.startsWith('const name ='))
      return each(
        (part) =>
          text.replace('name', part).replace("'Name'", `'${humanize(part)}'`),
        '\n'
      )
    // In getCurrentUser, a role has a name too.
    if (isAuth)
      return text === 'name: true' ? each((part) => `${part}: true`) : undefined
    if (ts.isBindingElement(node) || ts.isShorthandPropertyAssignment(node))
      return text === 'name'
        ? each((part) => (isOwn ? part : `${part}: name`))
        : undefined
    if (!ts.isPropertyAssignment(node) || node.name.getText() !== 'name')
      return undefined
    const words = String(stringsIn(node.initializer)).split(' ')
    return each((part, place) => `${part}: '${words[place] ?? words[0]}'`)
  }

  return [
    ...nodesIn(source).flatMap((node) => {
      const text = textFor(node)
      return text ? { start: node.getStart(), end: node.end, text } : []
    }),
    ...graphQLNodesIn(source)
      .filter((node) => fieldNameOf(node) === 'name')
      .map((node) => ({
        ...placeOf(node),
        text: each((part) => {
          if (node.kind === Kind.FIELD) return part
          const isRequired =
            node.kind === Kind.FIELD_DEFINITION &&
            columnOf(model, part)?.isRequired
          return `${part}: String${isRequired ? '!' : ''}`
        }, '\n'),
      })),
  ]
}
