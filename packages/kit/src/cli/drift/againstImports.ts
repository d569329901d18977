// An import is another door to a model's rows, and must not get round what guards the others.

import { print, type DefinitionNode, type FieldDefinitionNode } from 'graphql'

import type { Source } from '../app'
import { definedIn, tableIn } from '../definitions/files'
import { calls, callsOf, exportOf, hasKey } from '../syntax'

import { outputFields } from './againstCells'
import { nameOf } from './againstGraphQL'
import type { Finding } from './fields'
import { outrunsImport } from './traceInput'

/** Whether `own` directives may let in someone whom `other` keeps out. */
export const getsRound = (own = '', other = ''): boolean =>
  own !== other &&
  other !== '@skipAuth' &&
  !(other === '@requireAuth' && own.startsWith('@requireAuth'))

const directivesOf = ({ directives = [] }: FieldDefinitionNode): string =>
  directives.map(print).join(' ')

/** What an import passes over, of a create or an update. */
export const againstImport = (
  mutation: FieldDefinitionNode,
  {
    services,
    models = [],
    definitions,
  }: { services: Source[]; models?: Source[]; definitions: DefinitionNode[] }
): Finding[] => {
  const [name, model] = [mutation.name.value, nameOf(mutation.type)]
  const service = services.find(
    (each) => exportOf(each, name) && calls(each, 'importRows')
  )
  const tables = callsOf(service, 'recordsOf').map(tableIn)
  const isUpdate =
    name === `update${model}` &&
    [
      service,
      ...models.filter((each) =>
        definedIn(each).some((table) => tables.includes(table))
      ),
    ].some((source) => hasKey(source, 'updateSchema'))
  if (!service || !(isUpdate || name === `create${model}`)) return []

  const where = `${model}.${name}`
  if (outrunsImport(service, name)) {
    const fix = `move that into ${isUpdate ? 'beforeUpdate' : 'beforeCreate'} or afterSave, or mark it "// drift-ignore: <reason>"`
    return [{ where, problem: 'it has code that an import does not run', fix }]
  }
  return (isUpdate ? outputFields(definitions, 'Mutation') : [])
    .filter(
      (each) =>
        each.name.value.startsWith('import') &&
        exportOf(service, each.name.value)
    )
    .filter((each) => getsRound(directivesOf(each), directivesOf(mutation)))
    .map((each) => ({
      where,
      problem: `${each.name.value} updates rows too, under another directive`,
      fix: 'give both the same, or take updateSchema out of the model’s file and matchBy out of model.ts',
    }))
}
