// A field that has a new name and the same column, by @map, keeps what was written for it.

import ts from 'typescript'

import { columnOf, type Model } from '../../../datamodel'
import { propertiesOf } from '../../../rules/unknown'
import type { Source } from '../../app'
import { descendants, parse, spliced, type Splice } from '../../code'
import type { Snapshot } from '../settings'

/** By field, the column's name, where that is another. */
export const mappedColumns = ({ fields }: Model): Record<string, string> =>
  Object.fromEntries(
    fields.flatMap(({ name, dbName }) => (dbName ? [[name, dbName]] : []))
  )

/** Each earlier name with its new one. */
export const renamesIn = (
  model: Model,
  snapshot?: Snapshot
): Map<string, string> => {
  const { columns = {} } = snapshot?.settings ?? {}
  const sdl =
    Object.entries(snapshot?.files ?? {}).find(([file]) =>
      file.includes('.sdl.')
    )?.[1] ?? []
  const had = (name: string): boolean =>
    sdl.some((line) => line.trimStart().startsWith(`${name}:`))
  return new Map(
    model.fields.flatMap(({ name, dbName }): [string, string][] => {
      const column = dbName ?? name
      const old =
        Object.keys(columns).find((each) => columns[each] === column) ?? column
      return had(old) && !had(name) && !columnOf(model, old)
        ? [[old, name]]
        : []
    })
  )
}

/** A schema file with its fields renamed: in the object, in what is declared of it, and in its cross-field rules. */
export const withFieldsRenamed = (
  source: Source,
  renames: Map<string, string>
): string => {
  const isOption = ({ parent }: ts.Node): boolean => {
    const call = parent.parent.parent
    return (
      ts.isCallExpression(call) &&
      !/(object|extend|pick|omit)$/i.test(call.expression.getText())
    )
  }
  const splices = descendants(parse(source)).flatMap((node): Splice[] => {
    const old =
      ts.isIdentifier(node) || ts.isStringLiteral(node) ? node.text : ''
    const name = renames.get(old)
    if (!name) return []
    const { parent } = node
    const as = (text: string): Splice[] => [
      { start: node.getStart(), end: node.end, text },
    ]

    if (ts.isStringLiteral(node)) return as(node.getText().replace(old, name))
    if (ts.isShorthandPropertyAssignment(parent))
      return isOption(node) ? [] : as(`${name}: ${old}`)
    if (ts.isBindingElement(parent)) {
      if (parent.propertyName)
        return parent.propertyName === node ? as(name) : []
      return ts.isObjectBindingPattern(parent.parent)
        ? as(`${name}: ${old}`)
        : []
    }
    const isKey = ts.isPropertyAssignment(parent) && !isOption(node)
    const isRead =
      ts.isPropertyAccessExpression(parent) &&
      propertiesOf(parent.parent).expression !== parent
    return (isKey || isRead) && propertiesOf(parent).name === node
      ? as(name)
      : []
  })
  return spliced(source.text, splices)
}
