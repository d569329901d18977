// An app from before guardedDb gets its exports, in api/src/lib/records.

import ts from 'typescript'

import type { App } from '../../app'
import type { Changes } from '../../changes'
import { formatted, spliced } from '../../code'
import { callsOf } from '../../syntax'

const EXPORTS = ['guardedDb', 'runAs', 'runAsSystem']

export const recordsFileChanges = async (app: App): Promise<Changes> => {
  const source = app.source(app.find('api/src/lib/records'))
  const [{ parent } = { parent: undefined }] = callsOf(source, 'withAccess')
  if (
    !source ||
    !parent ||
    !ts.isVariableDeclaration(parent) ||
    !ts.isObjectBindingPattern(parent.name)
  )
    return new Map()
  const own = parent.name.elements.map((each) => each.getText())
  if (EXPORTS.every((name) => own.includes(name))) return new Map()

  const text = `{ ${[...new Set([...own, ...EXPORTS])].sort().join(', ')} }`
  const edited = spliced(source.text, [
    { start: parent.name.getStart(), end: parent.name.end, text },
  ])
  return new Map([
    [source.file, await formatted(app, { ...source, text: edited })],
  ])
}
